package dev.xsr.core.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.InvalidSettingsException;
import dev.xsr.core.customers.Reading;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.text.Hostile;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifierTest {
  private final Classifier classifier = Cases.classifier();

  private final Classifier byCues = Cases.classifier(Reading.CUES);

  ClassifierTest() throws IOException {}

  private Classification classify(String line) {
    return classifier.classify(Cases.post(line));
  }

  private static Classification classify(String settings, String line) {
    return Classifier.of(
            CustomerFile.parse("id: acme\nbrand: {terms: [Acme, Crash Error]}\n" + settings)
                .customer())
        .classify(Cases.post(line));
  }

  @Test
  void aDecisionSaysWhy() {
    assertThat(byCues.classify(Cases.post("Kettlebyte lost my export || followers=8400")))
        .isEqualTo(
            new Classification(
                Bucket.BRAND_MENTION,
                "brand",
                0.81,
                Tone.COMPLAINT,
                true,
                List.of("brand term: Kettlebyte", "complaint: lost my", "8,400 followers"),
                List.of("Kettlebyte"),
                List.of()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          Kettlebyte recipe                     ; other sense ; Kettlebyte beside the excluded word recipe
          An otter                              ; other sense ; otter without a context word
          Kettlebyte || author=kb_help          ; own post    ; your own post: @kb_help
          Kettlebyte || repostOf=mira           ; repost      ; a plain repost
          Kettlebyte horoscopes                 ; mute        ; muted term: horoscopes
          We don't need a CRM                   ; not a lead  ; not a lead, negated: don't need a CRM
          We need a CRM                         ; lead        ; intent, needing: need a CRM
          MOVING from Spreadsheets              ; migrating   ; rule migrating: MOVING, from Spreadsheets
          Hello || upstream=rivals              ; upstream    ; upstream rule: rivals
          Hm || quoted=POTWARE rose             ; competitor  ; competitor in the quoted post: POTWARE
          Hello                                 ; none        ; no brand, competitor, lead or rule matched
          """)
  void theDecidingRuleAndItsReasonComeFirst(String line, String rule, String reason) {
    assertThat(classify(line).rule()).isEqualTo(rule);
    assertThat(classify(line).reasons()).first().isEqualTo(reason);
  }

  @Test
  void competitorsAndMatchedWordsAreGivenWhateverTheBucket() {
    Classification decision = classify("Left cafe LEDGER and #Potware for @KettleByte");
    assertThat(decision.bucket()).isEqualTo(Bucket.BRAND_MENTION);
    assertThat(decision.competitors()).containsExactly("Potware", "Café Ledger");
    assertThat(decision.matched())
        .containsExactlyInAnyOrder("@KettleByte", "#Potware", "cafe LEDGER");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Kettlebyte has news || followers=0                  ; 0.40 ; false
          Kettlebyte has news                                 ; 0.50 ; false
          Kettlebyte has news || followers=84000              ; 0.61 ; false
          I love @kettlebyte || followers=9000000             ; 0.74 ; false
          Kettlebyte is down || followers=4999                ; 0.80 ; false
          Kettlebyte is down || followers=5000                ; 0.80 ; true
          Kettlebyte is down                                  ; 0.75 ; false
          Kettlebyte is down || author=Fintech_Weekly         ; 0.90 ; true
          Kettlebyte has news || followers=0 || likes=499     ; 0.50 ; false
          Kettlebyte has news || followers=0 || likes=500     ; 0.50 ; true
          Potware is down || followers=84000 || likes=500     ; 0.96 ; false
          Kettlebyte is down || followers=9223372036854775807 || likes=9223372036854775807 ; 1 ; true
          """)
  void scoreAndUrgencyFollowTheFormula(String line, double score, boolean urgent) {
    assertThat(byCues.classify(Cases.post(line)).score()).isEqualTo(score);
    assertThat(classify(line).score()).isBetween(score, score + 0.081);
    assertThat(classify(line).urgent()).isEqualTo(urgent);
  }

  @Test
  void thresholdsAreTheCustomers() {
    Classification quiet = classify("thresholds: {noise: 0.6}", "Acme has news");
    assertThat(quiet.bucket()).isEqualTo(Bucket.NOISE);
    assertThat(quiet.reasons())
        .startsWith("score 0.50 is under the threshold of 0.60", "brand term: Acme");
    assertThat(classify("thresholds: {urgent: 0.5}", "Acme has news || followers=5000").urgent())
        .isTrue();
    assertThat(classify("thresholds: {viral: 10}", "Acme has news || likes=10").urgent()).isTrue();
    assertThat(classify("urgent: {minFollowers: 10}", "Acme is down || followers=10").urgent())
        .isTrue();
  }

  @Test
  void aCustomersCuesCountInAnyLanguageAndCanBeNegated() {
    String cues = "cues: {complaint: [kaputt, Acme ate it]}";
    assertThat(classify(cues, "Acme ist KAPUTT || lang=de").reasons())
        .contains("complaint: KAPUTT");
    assertThat(classify(cues, "Well, Acme ate it").tone()).isEqualTo(Tone.COMPLAINT);
    assertThat(classify(cues, "Acme is not kaputt").tone()).isEqualTo(Tone.OTHER);
  }

  @Test
  void aCustomerCanAddAndRuleOutLeads() {
    String settings = "leads: {topics: [CRM]}\ncues: {intent: [tender for], notIntent: [homework]}";
    assertThat(classify(settings, "Open tender for a CRM").bucket()).isEqualTo(Bucket.LEAD_SIGNAL);
    assertThat(classify(settings, "Open tender for a bridge").bucket()).isEqualTo(Bucket.NOISE);
    assertThat(classify(settings, "I need a CRM for my homework").bucket()).isEqualTo(Bucket.NOISE);
  }

  @Test
  void namesAndIgnoredWordsCarryNoTone() {
    assertThat(classify("", "Crash Error has news").tone()).isEqualTo(Tone.OTHER);
    assertThat(classify("", "Acme repairs broken screens").tone()).isEqualTo(Tone.COMPLAINT);
    assertThat(classify("cues: {ignore: [broken screen]}", "Acme repairs broken screens").tone())
        .isEqualTo(Tone.OTHER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          rules: [{name: r, bucket: noise, query: 'a bio:ceo'}] ; line 3: rule 'r': column 3: the operator bio:
          thresholds: {noise: 30}                               ; noise must be a score from 0 to 1
          mute: {terms: ['!!!']}                                ; terms has '!!!', which holds no word
          """)
  void settingsThatCouldNotWorkAreRefusedWhenApplied(String settings, String message) {
    assertThatThrownBy(() -> classify(settings, ""))
        .isInstanceOf(InvalidSettingsException.class)
        .hasMessageContaining(message);
  }

  @Property(tries = 1500, seed = "1")
  void anyTextGetsAnExplainedDecision(@ForAll("texts") String text) {
    Classification decision =
        classifier.classify(Post.builder("1", text).links(List.of(text)).build());
    assertThat(decision.score()).isBetween(0.0, 1.0);
    assertThat(decision.reasons())
        .isNotEmpty()
        .noneMatch(reason -> reason.isBlank() || reason.endsWith(": "));
  }

  @Property(tries = 40, seed = "2")
  void theLongestTextGivesAShortDecision(@ForAll("longest") String text) {
    Classification decision = classifier.classify(Post.builder("1", text).build());
    assertThat(Json.write(decision)).hasSizeLessThan(4000);
  }

  @Provide
  Arbitrary<String> texts() {
    return Hostile.text(25);
  }

  @Provide
  Arbitrary<String> longest() {
    return Hostile.repeated(Post.MAX_TEXT);
  }
}
