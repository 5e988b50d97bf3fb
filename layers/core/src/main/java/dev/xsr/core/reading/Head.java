package dev.xsr.core.reading;

import dev.xsr.core.Internal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A linear answer to one {@link Aspect}, as log-odds: above 0 is yes.
 *
 * @param signs the weight of each kind of cue
 * @param weights one for each number of the vector, from its start
 */
@Internal
public record Head(double bias, Map<String, Double> signs, List<Double> weights) {
  public Head {
    signs = Collections.unmodifiableMap(new TreeMap<>(signs));
    weights = List.copyOf(weights);
    if (weights.size() > Sample.WIDTH
        || !Stream.of(List.of(bias), signs.values(), weights)
            .flatMap(Collection::stream)
            .allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("a head has up to " + Sample.WIDTH + " finite weights");
    }
  }

  /** The probability of yes. */
  public static double probability(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  double logit(Sample sample) {
    double sum = bias;
    for (int i = 0; i < weights.size(); i++) {
      sum += weights.get(i) * sample.vector[i];
    }
    for (Map.Entry<String, Double> sign : sample.signs.entrySet()) {
      sum += sign.getValue() * signs.getOrDefault(sign.getKey(), 0.0);
    }
    return sum;
  }

  /** A head whose answer is this one's times {@code share}, plus {@code shift}. */
  public Head scaled(double share, double shift) {
    Map<String, Double> scaled = new TreeMap<>();
    signs.forEach((sign, weight) -> scaled.put(sign, rounded(share * weight)));
    return new Head(
        rounded(share * bias + shift),
        scaled,
        weights.stream().map(weight -> rounded(share * weight)).toList());
  }

  /** A head whose answer is the sum of this one's and the other's. */
  public Head plus(Head other) {
    Map<String, Double> both = new TreeMap<>(signs);
    other.signs.forEach((sign, weight) -> both.merge(sign, weight, Double::sum));
    List<Double> sums =
        IntStream.range(0, Math.max(weights.size(), other.weights.size()))
            .mapToObj(i -> weight(i) + other.weight(i))
            .toList();
    return new Head(bias + other.bias, both, sums).scaled(1, 0);
  }

  private double weight(int index) {
    return index < weights.size() ? weights.get(index) : 0;
  }

  private static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
