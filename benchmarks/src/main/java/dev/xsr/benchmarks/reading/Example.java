package dev.xsr.benchmarks.reading;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.evaluation.Half;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.json.Json;
import dev.xsr.core.learning.Answers;
import dev.xsr.core.posts.HtmlEntities;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Aspect;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * One row of a training file. A file has the columns {@code text} and {@code label}, and for leads
 * {@code topics} or {@code competitors}, with | between names; or it is one of the public sets that
 * docs/accuracy.md credits.
 *
 * @param weight less than 1 for a label that says something near to what is asked
 * @param subjects the topics and competitors of the customer that it is read for
 */
record Example(Post post, Map<Aspect, Boolean> answers, double weight, Subjects subjects) {
  record Subjects(List<String> topics, List<String> competitors) {
    /** Its brand is the one that the invented posts name. */
    Customer customer() {
      List<Map<String, Object>> rivals =
          competitors.stream()
              .map(
                  name ->
                      Map.<String, Object>of(
                          "name", name, name.startsWith("@") ? "handles" : "terms", List.of(name)))
              .toList();
      return CustomerFile.parse(
              "{id: train, brand: {terms: [Brandco]}, leads: {topics: %s}, competitors: %s}"
                  .formatted(Json.write(topics), Json.write(rivals)))
          .customer();
    }
  }

  /** Sentiment and speech acts are not tone: a negative post need not be a complaint. */
  private static final double NEAR = 0.3;

  private static final Set<String> NEARLY = Set.of("negative", "neutral", "positive", "QUE");

  static List<Example> read(Path file) throws IOException {
    CSVFormat format =
        file.toString().endsWith(".tsv")
            ? CSVFormat.TDF.builder().setQuote(null).get()
            : CSVFormat.DEFAULT;
    List<CSVRecord> rows =
        CSVParser.parse(new String(Files.readAllBytes(file), UTF_8), format).getRecords();
    List<String> header = rows.get(0).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    int text = Math.max(header.indexOf("text"), header.indexOf("tweettext"));
    int label = text < 0 ? 1 : Math.max(header.indexOf("label"), header.indexOf("sentiment"));
    List<Example> examples = new ArrayList<>();
    for (CSVRecord row : rows.subList(text < 0 ? 0 : 1, rows.size())) {
      if (label < 0 || row.size() != header.size()) {
        throw new IllegalArgumentException(
            file + ", row " + row.getRecordNumber() + ": a text and a label are needed");
      }
      String given = row.get(label);
      if (!given.equals("irrelevant")) {
        examples.add(
            new Example(
                Post.builder("1", HtmlEntities.decode(row.get(Math.max(0, text)))).build(),
                answers(file, given),
                NEARLY.contains(given) ? NEAR : 1,
                new Subjects(
                    names(row, header.indexOf("topics")),
                    names(row, header.indexOf("competitors")))));
      }
    }
    return examples;
  }

  /** The same half that {@code xsr eval --half} takes. */
  static List<Example> half(List<Example> all, Half half) {
    return IntStream.range(0, all.size())
        .filter(i -> Half.of(i) == half)
        .mapToObj(all::get)
        .toList();
  }

  private static Map<Aspect, Boolean> answers(Path file, String label) {
    return switch (label) {
      case "lead" -> Answers.ofBuckets(Set.of(Bucket.LEAD_SIGNAL));
      case "not" -> Answers.ofBuckets(Set.of(Bucket.NOISE));
      case "1", "negative" -> Answers.ofTones(Set.of(Tone.COMPLAINT));
      case "0" -> Answers.ofTones(EnumSet.complementOf(EnumSet.of(Tone.COMPLAINT)));
      case "positive" -> Answers.ofTones(Set.of(Tone.PRAISE));
      case "neutral" -> Answers.ofTones(Set.of(Tone.QUESTION, Tone.SPAM, Tone.OTHER));
      case "QUE" -> Answers.ofTones(Set.of(Tone.QUESTION));
      case "EXP", "STM", "SUG", "OTH", "THT", "REQ" -> Map.of(Aspect.QUESTION, false);
      case "complaint", "question", "praise", "spam", "other" ->
          Answers.ofTones(Set.of(Tone.valueOf(label.toUpperCase(Locale.ROOT))));
      default ->
          throw new IllegalArgumentException(file + ": the label '" + label + "' is unknown");
    };
  }

  private static List<String> names(CSVRecord row, int column) {
    return column < 0
        ? List.of()
        : Stream.of(row.get(column).split("\\|"))
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
  }
}
