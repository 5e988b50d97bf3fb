package dev.xsr.core.phrases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TopicsTest {
  private static final Customer CUSTOMER =
      CustomerFile.parse("{id: a, brand: {terms: [Kettle Air]}, competitors: [{name: Potware}]}")
          .customer();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          The new battery life is really awful        | battery; battery life
          lost luggage AGAIN, thanks @kettle          | luggage; lost luggage
          my flight was delayed. Gate changed twice   | flight; gate
          I'm sooo done, you've been useless lol      |
          flight delayed baggage                      | flight; baggage; delayed baggage
          the iPhone 4S, for 2 hours, order 88412     | iphone; iphone 4s; order
          one bag, two bags https://example.com/seats | bag
          #wifi #legroom                              | wifi; legroom
          el vuelo no sale y nadie nos dice #huelga   | huelga
          """)
  void aPostsPhrasesEndInANoun(String text, String phrases) {
    assertThat(NounPhrases.of(post(text)))
        .containsExactlyInAnyOrder(phrases == null ? new String[0] : phrases.split("; "));
  }

  @Test
  void aPhraseStandsForItsWordsAndNamesAreNoTopic() {
    PhraseCounts counts =
        counted(
            times(4, "Kettle Air customer service is the worst"),
            times(1, "no service at all, Potware is better"),
            times(2, "Potware never lost my seat"),
            times(1, "said once: legroom"));

    assertThat(new Topics(CUSTOMER, counts, new PhraseCounts()).mostUsed(Tone.COMPLAINT, 10))
        .extracting(topic -> topic.phrase() + " " + topic.posts())
        .containsExactly("customer service 4", "seat 2");
  }

  @Test
  void aTopicFindsThePostsThatWereCounted() {
    List<String> texts =
        List.of("my gift card", "a Gift-Card", "no gift cards", "ugh #giftcard", "a gift. Card");

    Topic topic =
        new Topics(CUSTOMER, counted(texts), new PhraseCounts()).mostUsed(Tone.COMPLAINT, 1).get(0);

    assertThat(topic.phrase()).isEqualTo("gift card");
    assertThat(texts)
        .filteredOn(text -> Topic.isUsedBy(complaint(text), "Gift Cards"))
        .hasSize(topic.posts())
        .hasSize(4);
  }

  @Test
  void whatIsAlwaysSpokenOfIsNotRising() {
    PhraseCounts before = counted(times(30, "my flight"), times(2, "the wifi"));
    PhraseCounts now = counted(times(45, "my flight"), times(6, "the wifi"), times(9, "a strike"));

    assertThat(new Topics(CUSTOMER, now, before).rising(60, 1, 10))
        .extracting(topic -> topic.phrase() + " " + topic.before() + " " + topic.posts())
        .containsExactly("strike 0 9", "wifi 2 6");
  }

  @Test
  void pruningKeepsACommonPhraseWholeInEveryPart() {
    List<PhraseCounts> hours =
        IntStream.range(0, 24)
            .mapToObj(hour -> counted(List.of("the wifi", "a gadget" + hour, "a widget" + hour)))
            .toList();

    PhraseCounts.prune(hours, 30);

    assertThat(hours.stream().mapToInt(PhraseCounts::size).sum()).isEqualTo(30);
    assertThat(hours).allMatch(hour -> hour.byTone().get(Tone.COMPLAINT).containsKey("wifi"));
  }

  private static List<String> times(int count, String text) {
    return Collections.nCopies(count, text);
  }

  @SafeVarargs
  private static PhraseCounts counted(List<String>... texts) {
    PhraseCounts counts = new PhraseCounts();
    Stream.of(texts).flatMap(List::stream).forEach(text -> counts.count(complaint(text)));
    return counts;
  }

  private static Match complaint(String text) {
    List<String> none = List.of();
    return Match.of(
        post(text),
        new Classification(
            Bucket.BRAND_MENTION, "brand", 1, Tone.COMPLAINT, false, none, none, none),
        null);
  }

  private static Post post(String text) {
    return Post.builder("1", text).build();
  }
}
