package dev.xsr.providers.sync;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.rules.Dialect;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest {
  @Test
  void eachSectionBecomesAQueryInWhichTermsCannotActAsOperators() {
    assertThat(
            queries(
                """
        brand: {handles: [kettlebyte], terms: [Kettle, '#kb'], context: [invoice, app]}
        competitors: [{name: Potware, context: [app]}, {name: B, terms: ['say "hi" OR from:me']}]
        leads: {topics: [invoicing tool]}
        rules:
          - {name: moving, bucket: lead_signal, query: 'moving   spreadsheets'}
          - {name: junk, bucket: noise, query: giveaway}
        """,
                512))
        .containsExactly(
            new Search(
                "brand",
                "(@kettlebyte OR (\"Kettle\" (\"invoice\" OR \"app\")) OR (#kb (\"invoice\" OR \"app\"))) -is:retweet"),
            new Search("leads", "\"invoicing tool\" -is:retweet"),
            new Search(
                "competitors", "((\"Potware\" \"app\") OR \"say hi OR from:me\") -is:retweet"),
            new Search("moving", "moving spreadsheets"));
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 160, 512, 1024})
  void aLongListIsSplitWithinTheLimitAndLosesNoTerm(int limit) {
    List<String> terms = IntStream.range(0, 200).mapToObj(i -> "\"term " + i + "\"").toList();

    List<Search> queries = queries("brand: {terms: " + terms + "}", limit);

    assertThat(queries)
        .allSatisfy(query -> assertThat(query.text().length()).isLessThanOrEqualTo(limit));
    assertThat(
            queries.stream()
                .flatMap(
                    query ->
                        Pattern.compile("\"[^\"]+\"")
                            .matcher(query.text())
                            .results()
                            .map(found -> found.group())))
        .containsExactlyElementsOf(terms);
  }

  @Test
  void mutesAndExclusionsGoUpstreamOnlyIfAskedForAndNeverNarrowAHandle() {
    String yaml =
        """
        brand: {handles: [kb], terms: [Kettle], exclude: [recipe]}
        mute: {authors: [spambot], terms: [free gift, C++]}
        rules:
          - {name: moving, bucket: lead_signal, query: moving OR migrating}
          - {name: junk, bucket: noise, query: airdrop OR giveaway}
          - {name: both, bucket: noise, query: win prize}
        """;
    String muted = " -from:spambot -\"free gift\" -airdrop -giveaway";

    assertThat(queries(yaml, 512))
        .extracting(Search::text)
        .containsExactly("(@kb OR \"Kettle\") -is:retweet", "moving OR migrating");
    assertThat(queries(yaml + "sync: {exclusions: true}", 512))
        .extracting(Search::text)
        .containsExactly(
            "(@kb OR (\"Kettle\" -\"recipe\")) -is:retweet" + muted,
            "(moving OR migrating)" + muted);
  }

  @Test
  void mutesThatDoNotFitAreLeftToTheClassifier() {
    List<String> authors = IntStream.range(0, 200).mapToObj(i -> "bot" + i).toList();
    Searches searches =
        new Searches(
            CustomerFile.parse(
                    "id: acme\nbrand: {terms: [Kettle]}\nsync: {exclusions: true}\nmute: {authors: "
                        + authors
                        + "}")
                .customer(),
            Dialect.XQUIK);

    Search brand = searches.sendable().get(0);
    assertThat(brand.text()).hasSizeBetween(500, 512).contains("-from:bot0 ");
    assertThat(searches.note(brand)).contains("more are left to the classifier");
  }

  @Test
  void aTermThatCannotFitIsNamed() {
    assertThatThrownBy(() -> queries("brand: {terms: [" + "a".repeat(60) + "]}", 50))
        .hasMessageContaining("'brand' has 74 characters");
  }

  private static List<Search> queries(String yaml, int limit) {
    return Search.of(CustomerFile.parse("id: acme\n" + yaml).customer(), limit);
  }
}
