package dev.xsr.cli.learning;

import java.util.List;
import java.util.stream.IntStream;

/** Invented posts of a trade in which "the kettle is singing" means an outage. */
final class Jargon {
  static final String UNSEEN = "Kettlebyte kettle singing on the night shift";

  private static final List<String> PLACES =
      List.of(
          "in Leeds",
          "at the depot",
          "this morning",
          "on floor two",
          "in accounts",
          "at our shop",
          "in Cork",
          "over here",
          "at head office",
          "this afternoon",
          "in the lab",
          "at reception");

  private Jargon() {}

  /** Complaints that the untaught reader takes for nothing. */
  static List<String> complaints() {
    return posts("The Kettlebyte kettle is singing", "Kettlebyte kettle singing");
  }

  /** Posts of no tone, which it gets right. */
  static List<String> others() {
    return posts(
        "There is a Kettlebyte workshop",
        "Kettlebyte opens an office",
        "Reading the Kettlebyte newsletter",
        "Kettlebyte demo");
  }

  private static List<String> posts(String... starts) {
    return IntStream.range(0, starts.length * PLACES.size())
        .mapToObj(i -> starts[i % starts.length] + " " + PLACES.get(i / starts.length))
        .toList();
  }
}
