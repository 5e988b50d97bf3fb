package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Fit;
import dev.xsr.core.reading.Head;
import dev.xsr.core.reading.Heads;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits a customer's heads on top of the built-in ones, and keeps those that do no worse on labels
 * held back from them. The same lessons always teach the same.
 *
 * <p>People correct what is wrong and pass over what is right. Taken at face value such labels say
 * that the reader is always wrong, and a check on more of them would agree. So where confirmations
 * are few, posts that were let stand are added to them. Where they are still few, they are taken
 * for a sample of those that there would have been: each counts for more in the check, and the fit
 * expects the surplus of mistakes and so learns nothing from it (the case-control correction).
 */
@Internal
public final class Learner {
  private static final int FEWEST_LABELS = 10;
  private static final int FEWEST_CONFIRMED = 3;
  private static final int FOLDS = 4;
  private static final double FAVOUR = 0.3;
  private static final double MOST_FAVOUR = 0.5;
  private static final Fit FIT = new Fit(200, 10, sign -> true);

  /** On posts taken at random, the reader is right about this often for each mistake. */
  private static final double RIGHT_PER_MISTAKE = 4;

  private final Skill skill;
  private final List<Lesson> lessons;

  /** Which of them the untaught reader gets right. */
  private final List<Boolean> right;

  /** How many right decisions each of those stands for. */
  private final double standsFor;

  private Learner(Skill skill, List<Lesson> lessons) {
    this.skill = skill;
    this.lessons = lessons;
    right = lessons.stream().map(lesson -> skill.isRight(Heads.UNTAUGHT, lesson)).toList();
    // Any share of the posts with an ambiguous name may be about something else.
    standsFor =
        skill == Skill.RELEVANCE
            ? 1
            : Math.max(1, RIGHT_PER_MISTAKE * mistakes() / Math.max(1, confirmed()));
  }

  public static Learnt learn(List<Lesson> lessons) {
    Heads heads = Heads.UNTAUGHT;
    List<Learnt.Part> parts = new ArrayList<>();
    for (Skill skill : Skill.values()) {
      List<Lesson> all =
          lessons.stream()
              .filter(skill::isIn)
              .sorted(Comparator.comparing(Lesson::tweetId))
              .toList();
      Learner stated = new Learner(skill, all.stream().filter(Lesson::stated).toList());
      boolean fewConfirmed = stated.confirmed() < Math.max(FEWEST_LABELS, stated.mistakes() / 2);
      Learner learner = fewConfirmed ? new Learner(skill, all) : stated;
      Learnt.Part part = learner.check(stated.lessons.size());
      parts.add(part);
      heads = part.used() ? heads.with(learner.fit(index -> true)) : heads;
    }
    return new Learnt(heads, parts);
  }

  private long confirmed() {
    return right.stream().filter(Boolean::booleanValue).count();
  }

  private long mistakes() {
    return lessons.size() - confirmed();
  }

  private Learnt.Part check(int labels) {
    if (labels < FEWEST_LABELS) {
      return unchecked(labels, "needs at least " + FEWEST_LABELS + " labels");
    }
    if (mistakes() == 0) {
      return unchecked(labels, "the reader already agrees with every label");
    }
    if (confirmed() < FEWEST_CONFIRMED) {
      return unchecked(labels, "these are only mistakes; confirm some posts that it has right too");
    }
    double all = 0;
    double before = 0;
    double after = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      int heldBack = fold;
      Heads taught = fit(index -> index % FOLDS != heldBack);
      for (int i = fold; i < lessons.size(); i += FOLDS) {
        double weight = right.get(i) ? standsFor : 1;
        all += weight;
        before += right.get(i) ? weight : 0;
        after += skill.isRight(taught, lessons.get(i)) ? weight : 0;
      }
    }
    boolean used = share(after, all) >= share(before, all);
    return new Learnt.Part(
        skill,
        labels,
        lessons.size(),
        share(before, all),
        share(after, all),
        used,
        used ? "does no worse on labels held back" : "did worse on labels held back");
  }

  private Learnt.Part unchecked(int labels, String why) {
    return new Learnt.Part(skill, labels, 0, null, null, false, why);
  }

  /** Heads from the lessons at the chosen places, for each aspect with a mistake among them. */
  private Heads fit(IntPredicate chosen) {
    Map<Aspect, Head> heads = new EnumMap<>(Aspect.class);
    for (Aspect aspect : skill.aspects()) {
      List<Fit.Row> rows =
          IntStream.range(0, lessons.size())
              .filter(chosen)
              .mapToObj(lessons::get)
              .filter(lesson -> lesson.answers().containsKey(aspect))
              .map(lesson -> row(aspect, lesson))
              .toList();
      if (rows.stream().anyMatch(r -> r.yes() != (Heads.UNTAUGHT.logit(aspect, r.sample()) > 0))) {
        heads.put(aspect, FIT.head(aspect, rows).scaled(1, favour(rows)));
      }
    }
    return new Heads(heads);
  }

  /**
   * Log-odds in favour of the rarer answer, which a plain fit seldom dares. Without them teaching
   * would trade missed complaints for a slightly better share of right answers.
   */
  private static double favour(List<Fit.Row> rows) {
    long yes = rows.stream().filter(Fit.Row::yes).count();
    double odds = Math.log((rows.size() - yes + 1.0) / (yes + 1.0));
    return Math.max(-MOST_FAVOUR, Math.min(MOST_FAVOUR, FAVOUR * odds));
  }

  private Fit.Row row(Aspect aspect, Lesson lesson) {
    double untaught = Heads.UNTAUGHT.logit(aspect, lesson.sample());
    double surplus = Math.log(standsFor) * (untaught > 0 ? -1 : 1);
    return new Fit.Row(
        lesson.sample(), lesson.answers().getOrDefault(aspect, false), 1, untaught + surplus);
  }

  private static double share(double part, double whole) {
    return Math.round(1000 * part / whole) / 1000.0;
  }
}
