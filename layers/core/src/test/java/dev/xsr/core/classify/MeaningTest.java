package dev.xsr.core.classify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.reading.Heads;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** None of these posts is among those that the heads were trained on. */
class MeaningTest {
  private static final String CUES = "reading: cues";
  private static final String QUIET = "@acme your courier left my box in the rain and drove off";

  private final AtomicInteger asked = new AtomicInteger();

  private Classification classify(String settings, String line) {
    String base =
        """
        id: acme
        brand: {handles: [acme], terms: [Acme]}
        competitors: [{name: Skyjet, handles: [skyjet], terms: [Skyjet]}]
        leads: {topics: [phone, laptop, CRM]}
        mute: {terms: [horoscope]}
        """;
    return Judge.of(
            CustomerFile.parse(base + settings).customer(),
            () -> {
              asked.incrementAndGet();
              return Heads.UNTAUGHT;
            })
        .classify(Cases.post(line));
  }

  @Test
  void aComplaintWithNoCueIsFoundAndSaysHowSureTheReaderWas() {
    assertThat(classify(CUES, QUIET).tone()).isEqualTo(Tone.OTHER);
    assertThat(classify("", QUIET).reasons())
        .anyMatch(reason -> reason.matches("complaint: the reader is \\d\\d% sure"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "My laptop gave up last night, so I need a new one",
        "We're looking at CRMs for the sales team",
        "Buying a phone this weekend, no idea which",
        "Need a light, cheap and fairly sturdy laptop for travel"
      })
  void aLeadThatTheCuesMissIsFound(String text) {
    assertThat(classify(CUES, text).bucket()).isEqualTo(Bucket.NOISE);
    assertThat(classify("", text).bucket()).isEqualTo(Bucket.LEAD_SIGNAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I really need a phone charger right now",
        "@mira what laptop do you have?",
        "switching off my phone until Monday",
        "@skyjet I need to cancel. Can you move my flight to Friday?"
      })
  void whatTheCuesWronglyTakeForALeadIsNone(String text) {
    assertThat(classify(CUES, text).bucket()).isEqualTo(Bucket.LEAD_SIGNAL);
    assertThat(classify("", text).bucket()).isNotEqualTo(Bucket.LEAD_SIGNAL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "the courier left my box in the rain",
        "Acme horoscope: rain",
        "I need a laptop || author=acme",
        "Acme left my box in the rain || repostOf=mira"
      })
  void aPostThatMatchesNothingOrIsSilencedNeverReachesTheReader(String line) {
    assertThat(classify("", line)).isEqualTo(classify(CUES, line));
    assertThat(asked).hasValue(0);
  }

  @Test
  void aCustomersOwnCuesStillWin() {
    assertThat(classify("cues: {praise: [in the rain]}", QUIET).tone()).isEqualTo(Tone.PRAISE);
    assertThat(classify("cues: {intent: [charger]}", "My phone charger").bucket())
        .isEqualTo(Bucket.LEAD_SIGNAL);
    assertThat(classify("cues: {notIntent: [sales]}", "We're looking at CRMs for sales").bucket())
        .isEqualTo(Bucket.NOISE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "@acme mein Paket ist schon wieder nicht angekommen",
        "@acme Paket verschwunden, Kundendienst unerreichbar",
        "@acme Lieferung verspätet, Rechnung falsch || lang=en",
        "@acme 荷物がまだ届きません"
      })
  void anotherLanguageGetsNoEnglishReadingAndSaysSo(String line) {
    Classification decision = classify("", line);

    assertThat(decision.tone()).isEqualTo(Tone.OTHER);
    assertThat(decision.doubt()).isNull();
    assertThat(decision.reasons()).anyMatch(reason -> reason.contains("not look like English"));
  }

  @Test
  void confidenceOrdersComplaintsAndMovesNoneAcrossAThreshold() {
    List<String> complaints =
        List.of(
            "@acme is down",
            "@acme my order has not arrived and nobody will tell me why",
            "@acme worst service ever, charged twice and still no refund after three weeks");

    assertThat(complaints.stream().map(text -> classify(CUES, text).score())).contains(0.80);
    assertThat(complaints.stream().map(text -> classify("", text).score()).toList())
        .isSorted()
        .doesNotHaveDuplicates()
        .allMatch(score -> score >= 0.80 && score <= 0.88);
    assertThat(
            Stream.of("thresholds: {urgent: 0.86}", "thresholds: {noise: 0.86, urgent: 0.9}")
                .map(settings -> classify(settings, complaints.get(2) + " || followers=5000")))
        .allMatch(decision -> !decision.urgent() && decision.score() == 0.85);
  }

  @Test
  void theSubjectOfALongPostIsReadWhereverItStands() {
    String text = "It was a long week at the office. ".repeat(40) + "We need a new CRM.";

    assertThat(classify("", text).bucket()).isEqualTo(Bucket.LEAD_SIGNAL);
  }
}
