package dev.xsr.cli.faults.checker;

import static dev.xsr.cli.faults.checker.Broken.FORGETTING;

import dev.xsr.cli.faults.checker.Tables.Row;
import dev.xsr.cli.faults.checker.Tables.State;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Looks through every row for what must be gone, whatever kind of row it is. */
record Forgetting(Evidence evidence, Fates fates, Broken broken) {
  private static final Pattern MARK = Pattern.compile(Evidence.MARK);

  void check(List<Row> events, List<State> state, List<String> deadLetters) {
    Set<String> forbidden = fates.forbidden();
    for (Row row : events) {
      holdsNone(forbidden, "the event " + row.key(), row.details());
      broken.require(
          FORGETTING,
          !evidence.removed.contains(row.customer()),
          "a new customer inherited " + row.key());
    }
    for (State row : state) {
      String name = "the state " + row.partition() + " " + row.name();
      holdsNone(forbidden, name, row.attributes().toString());
      // A lesson is a vector, in which no word can be seen.
      broken.require(
          FORGETTING,
          !row.partition().startsWith("lessons#") || !fates.isBlank(row.name()),
          name + " was made of a post that is gone");
    }
    for (String customer : evidence.removed) {
      broken.require(
          FORGETTING,
          deadLetters.stream().noneMatch(letter -> letter.contains('"' + customer + '"')),
          "a dead letter of " + customer + " outlasted its removal");
    }
  }

  private void holdsNone(Set<String> forbidden, String where, String text) {
    MARK.matcher(text.toLowerCase(Locale.ROOT))
        .results()
        .map(MatchResult::group)
        .filter(forbidden::contains)
        .findFirst()
        .ifPresent(mark -> broken.require(FORGETTING, false, where + " still holds " + mark));
  }
}
