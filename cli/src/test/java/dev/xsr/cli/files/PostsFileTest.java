package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class PostsFileTest {
  private static final String CSV =
      """
      id,text,author,followers
      2105000000000000101,"Café’s ""open"", R&amp;D
      too",mira_ok,1200
      2105000000000000102,Second,jo_b,
      """;
  private static final String FIRST =
      "{\"id\":\"2105000000000000101\",\"text\":\"Café’s \\\"open\\\", R&amp;D\\ntoo\",\"author\":\"mira_ok\",\"followers\":1200}";
  private static final String SECOND =
      "{\"id\":2105000000000000102,\"text\":\"Second\",\"author\":\"jo_b\",\"followers\":null}";
  private static final List<Post> POSTS =
      List.of(
          Post.builder("2105000000000000101", "Café’s \"open\", R&D\ntoo")
              .author(Author.of("mira_ok", 1200L))
              .build(),
          Post.builder("2105000000000000102", "Second").author(Author.of("jo_b", null)).build());

  private final List<String> messages = new ArrayList<>();
  private final Report report = new Report(Path.of("posts"), messages::add);

  static Stream<String> everyFormGivesTheSamePosts() {
    String header = "id,text,author,followers";
    return Stream.of(
        CSV,
        CSV.strip(),
        CSV.replace("\n", "\r\n"),
        CSV.replace("\n", "\r"),
        delimited(";"),
        delimited("\t"),
        "sep=;\n" + delimited(";"),
        "Tweets\n\nMentions, October,,\n" + CSV,
        CSV.replace("1200\n", "1200\n,,,\n\n  \n" + header + "\n"),
        CSV.replace(header, "Tweet ID, TweetText ,Screen Name,FOLLOWERS_COUNT"),
        CSV.replace(
            header, "status id,full_text,author.username,author.public_metrics.followers_count"),
        CSV.replace("mira_ok", "@mira_ok").replace("jo_b", "https://twitter.com/jo_b"),
        CSV.replace("1200", "\"1,200\"").replace("jo_b,", "jo_b,N/A"),
        CSV.replace("1200", "1.2K").replace("jo_b,", "jo_b"),
        CSV.replace("2105000000000000101", "'2105000000000000101")
            .replace("2105000000000000102", "=\"2105000000000000102\""),
        FIRST + "\n\n" + SECOND + "\n",
        FIRST + SECOND,
        "[" + FIRST + "," + SECOND + "]",
        indented("[" + FIRST + "," + SECOND + "]"),
        indented(FIRST) + "\n" + indented(SECOND),
        "{\"tweets\":[" + FIRST + "," + SECOND + "]}",
        "{\"data\":[" + FIRST + "," + SECOND + "]}",
        FIRST.replace(
                "\"author\":\"mira_ok\",\"followers\":1200",
                "\"User\":{\"Handle\":\"@mira_ok\",\"Followers\":\"1,200\"}")
            + "\r\n"
            + SECOND,
        "{\"eventType\":\"webhook.test\"}\n"
            + FIRST
            + "\n{\"eventType\":\"tweet.new\",\"data\":{\"id\":\"2105000000000000102\",\"text\":\"Second\",\"author\":{\"userName\":\"jo_b\"}}}");
  }

  @ParameterizedTest
  @MethodSource
  void everyFormGivesTheSamePosts(String file) throws IOException {
    assertThat(posts(file)).isEqualTo(POSTS);
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSamePosts(String encoding, boolean marked) throws IOException {
    for (String file : List.of(CSV, FIRST + "\n" + SECOND)) {
      assertThat(posts(((marked ? "\uFEFF" : "") + file).getBytes(Charset.forName(encoding))))
          .isEqualTo(POSTS);
    }
  }

  @Test
  void aLegacyLetterLateInALongFileIsReadAndTheGuessIsTold() throws IOException {
    String file = "text\n" + "plain words\n".repeat(30_000) + "café\n";
    assertThat(posts(file.getBytes(Charset.forName("windows-1252"))))
        .last()
        .extracting(Post::text)
        .isEqualTo("café");
    assertThat(messages).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void aNamedEncodingAndGzipAreRead() throws IOException {
    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(zipped)) {
      out.write("text\n請求書\n".getBytes(Charset.forName("Shift_JIS")));
    }
    assertThat(posts(zipped.toByteArray(), "--encoding", "Shift_JIS"))
        .extracting(Post::text)
        .containsExactly("請求書");
  }

  static Stream<Arguments> aBadRowIsReportedAndTheRestGoOn() {
    return Stream.of(
        arguments("2.1E+18,Hello,a,1", "bring the id column into the spreadsheet as Text"),
        arguments("\"2,105E+18\",Hello,a,1", "lost its last digits"),
        arguments(",Hello,a,1", "the id is empty"),
        arguments("7,,a,1", "no text"),
        arguments("7,Hello,a,lots", "followers is 'lots'"),
        arguments("7,Hello, there,a,1", "5 cells where 4"),
        arguments("7,\"Hello,a,1", "a quote is not closed"),
        arguments("7," + "x".repeat(60_000) + ",a,1", "the limit is 50000"),
        arguments("7," + "x".repeat(1_100_000), "longer than 1,000,000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void aBadRowIsReportedAndTheRestGoOn(String row, String cause) throws IOException {
    assertThat(posts(CSV.replace("followers\n", "followers\n\n" + row + "\n"))).isEqualTo(POSTS);
    assertThat(messages).singleElement().asString().startsWith("posts, line 3: ").contains(cause);
    assertThat(report.finish()).isEqualTo(2);
  }

  static Stream<Arguments> aBadJsonLineIsReportedAndTheRestGoOn() {
    return Stream.of(
        arguments("{\"id\":2.1E+18,\"text\":\"Hello\"}", "lost its last digits"),
        arguments("{\"id\":\"7\",\"txet\":\"Hello\"}", "did you mean 'text'?"),
        arguments("{\"id\":\"7\" \"text\":\"Hello\"}", "not valid JSON"),
        arguments("[INFO] reconnecting", "expected a JSON object"),
        arguments("{\"a\":".repeat(1000), "past a limit"),
        arguments("{\"eventType\":\"tweet.new\",\"data\":{}}", "unreadable payload"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource
  void aBadJsonLineIsReportedAndTheRestGoOn(String line, String cause) throws IOException {
    assertThat(posts(FIRST + "\n" + line + "\n" + SECOND)).isEqualTo(POSTS);
    assertThat(messages).singleElement().asString().startsWith("posts, line 2: ").contains(cause);
  }

  @Test
  void aLineCutOffAtAnyPointCostsThatLineAlone() throws IOException {
    String whole = "{\"data\":[{\"id\":\"7\",\"text\":\"a \\\" {\"}],\"meta\":{\"n\":[1,true]}}";
    for (int length = 1; length < whole.length(); length++) {
      String cut = whole.substring(0, length);
      List<String> told = new ArrayList<>();
      List<Post> posts = new ArrayList<>();
      String file = FIRST + "\n" + cut + "\n" + SECOND + "\n" + cut;
      PostsFile.read(
          new ByteArrayInputStream(file.getBytes(UTF_8)),
          Path.of("-"),
          new ReadOptions(),
          new Report(Path.of("p"), told::add),
          entry -> posts.add(entry.post()));
      assertThat(posts).as(cut).isEqualTo(POSTS);
      assertThat(told)
          .as(cut)
          .extracting(message -> message.substring(0, 10))
          .containsExactly("p, line 2:", "p, line 4:");
    }
  }

  @Test
  void aBrokenItemOfAListCostsThatItemAlone() throws IOException {
    String list =
        "[" + FIRST + ",{\"id\":\"7\",\"text\":\"oops\",\"in\":{\"a\":1}}," + SECOND + "]";
    assertThat(posts(list.replace("\"oops\"", "oops"))).isEqualTo(POSTS);
    assertThat(posts(indented(list).replace("\"oops\"", "oops"))).isEqualTo(POSTS);
    assertThat(report.badRecords()).isEqualTo(2);
  }

  @Test
  void aListThatIsCutOffIsReported() throws IOException {
    assertThat(posts("[" + FIRST + "," + SECOND)).isEqualTo(POSTS);
    assertThat(messages).singleElement().asString().contains("never closed");
  }

  @Test
  void aWrappedListTooLongToHoldIsStreamed() throws IOException {
    String item = "{\"text\":\"" + "word ".repeat(2000) + "\"},";
    assertThat(posts("{\"posts\":[" + item.repeat(900) + SECOND + "],\"count\":901}")).hasSize(901);
    assertThat(messages).isEmpty();
  }

  @Test
  void aPostIsGivenBeforeTheRestOfTheInputHasCome() {
    InputStream failsAfterOneLine =
        new SequenceInputStream(
            new ByteArrayInputStream((FIRST + "\n").getBytes(UTF_8)),
            new InputStream() {
              @Override
              public int read() throws IOException {
                throw new IOException("the disk is gone");
              }

              @Override
              public int read(byte[] into, int offset, int length) throws IOException {
                return read();
              }
            });
    List<Entry> entries = new ArrayList<>();
    assertThatThrownBy(
            () ->
                PostsFile.read(
                    failsAfterOneLine, Path.of("-"), new ReadOptions(), report, entries::add))
        .hasMessageContaining("the disk is gone");
    assertThat(entries).extracting(Entry::post).containsExactly(POSTS.get(0));
  }

  @Test
  void aNamedPipeIsReadThoughItCannotSayHowMuchHasCome() throws IOException {
    InputStream pipe =
        new FilterInputStream(new ByteArrayInputStream(CSV.getBytes(UTF_8))) {
          @Override
          public int available() throws IOException {
            throw new IOException("Illegal seek");
          }
        };
    List<Entry> entries = new ArrayList<>();
    PostsFile.read(pipe, Path.of("pipe"), new ReadOptions(), report, entries::add);
    assertThat(entries).extracting(Entry::post).isEqualTo(POSTS);
  }

  @Test
  void aCarriageReturnThatAnAuthorTypedIsKept() throws IOException {
    assertThat(posts("id,text\r\n1,\"a\rb\"\r\n").get(0).text()).isEqualTo("a\rb");
  }

  @Test
  void quotesInAnUnquotedTsvAreText() throws IOException {
    assertThat(posts("id\ttext\n1\t\"Great\" service\n2\tA 5\" screen\n"))
        .extracting(Post::text)
        .containsExactly("\"Great\" service", "A 5\" screen");
  }

  @Test
  void aFileWithNoHeaderIsReadByItsContent() throws IOException {
    List<Entry> entries =
        entries(
            "2105000000000000101,[Video] It broke again,1\n2105000000000000102,\"Fine, thanks\",post\n"
                .getBytes(UTF_8));
    assertThat(entries)
        .extracting(entry -> entry.post().id() + "|" + entry.post().text() + "|" + entry.label())
        .containsExactly(
            "2105000000000000101|[Video] It broke again|1",
            "2105000000000000102|Fine, thanks|post");
    assertThat(messages).singleElement().asString().contains("column 2 is read as the text");
  }

  @Test
  void aSingleColumnMayHaveATitleAndUnquotedCommas() throws IOException {
    assertThat(posts("October mentions\nText\nWell,it broke\n"))
        .extracting(Post::text)
        .containsExactly("Well,it broke");
  }

  @Test
  void anIdThatHasBeenANumberIsReadWithAWarning() throws IOException {
    assertThat(posts(CSV.replace("101,", "101.0,"))).isEqualTo(POSTS);
    assertThat(messages).singleElement().asString().contains("line 2", "has been a number");
  }

  @Test
  void sentencesWithCommasAreNotColumns() throws IOException {
    assertThat(posts("Well, Kettlebyte is down again\nThanks, that fixed it for me\n"))
        .extracting(Post::text)
        .containsExactly("Well, Kettlebyte is down again", "Thanks, that fixed it for me");
  }

  @Test
  void anUnknownHeaderIsRefusedUntilItsColumnsAreNamed() throws IOException {
    byte[] file = "Wer,Beitrag\nmira_ok,Guten Tag zusammen\n".getBytes(UTF_8);
    assertThatThrownBy(() -> posts(file))
        .hasMessageContainingAll("line 1", "'Beitrag'", "--column text=NAME");
    assertThatThrownBy(() -> posts(file, "--column", "text=Beitrg"))
        .hasMessageContaining("did you mean 'Beitrag'?");
    assertThat(posts(file, "--column", "text=beitrag", "--column", "author=1"))
        .extracting(post -> post.author().username() + ": " + post.text())
        .containsExactly("mira_ok: Guten Tag zusammen");
  }

  @Test
  void aMisspeltColumnIsPointedOut() throws IOException {
    posts(CSV.replace("followers", "folowers"));
    assertThat(messages).singleElement().asString().contains("line 1", "did you mean 'followers'?");
  }

  @Test
  void withNoIdColumnTheIdComesFromTheAddressOrElseFromThePost() throws IOException {
    assertThat(
            posts("text,url\nHello,https://x.com/mira_ok/status/2105000000000000101?s=20\n")
                .get(0)
                .url())
        .isEqualTo("https://x.com/mira_ok/status/2105000000000000101");
    String made = posts("text,author\nHello,a\n").get(0).id();
    assertThat(posts("author;text\nb;Hello\n@a;Hello\n"))
        .extracting(post -> post.id().equals(made))
        .containsExactly(false, true);
  }

  @Test
  void aProvidersPostWithoutItsEnvelopeKeepsItsFullTextAndAuthor() throws IOException {
    Post post =
        posts(
                "{\"id\":\"7\",\"text\":\"Long…\",\"note_tweet\":{\"text\":\"Long story\"},\"author\":{\"username\":\"jo_b\",\"public_metrics\":{\"followers_count\":5}}}")
            .get(0);
    assertThat(post.text()).isEqualTo("Long story");
    assertThat(post.author()).isEqualTo(Author.of("jo_b", 5L));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2026-10-14T18:00:00.000Z",
        "2026-10-14 20:00:00+02:00",
        "Wed Oct 14 18:00:00 +0000 2026",
        "14/10/2026 18:00",
        "10/14/26 6:00 PM",
        "14.10.2026 18:00",
        "Oct 14th, 2026 at 6:00 pm UTC",
        "1792000800",
        "46309.75"
      })
  void datesAreReadInTheirUsualForms(String typed) {
    assertThat(Dates.read(typed)).isEqualTo("2026-10-14T18:00:00Z");
  }

  @Test
  void theOrderOfDayAndMonthIsNeverGuessed() throws IOException {
    byte[] file = "text,date\nHello,01/02/2026\n".getBytes(UTF_8);
    assertThat(posts(file).get(0).postedAt()).isNull();
    assertThat(messages).singleElement().asString().contains("line 2", "--dates dmy");
    assertThat(posts(file, "--dates", "DMY").get(0).postedAt()).isEqualTo("2026-02-01T00:00:00Z");
  }

  @Test
  void aWorkbookIsRefusedWithWhatToDo() {
    assertThatThrownBy(() -> posts("PK\u0003\u0004rest")).hasMessageContaining("CSV UTF-8");
  }

  private static String delimited(String delimiter) {
    return CSV.replaceAll(",(?! )", delimiter);
  }

  private static String indented(String json) {
    return Json.tree(json.getBytes(UTF_8))
        .toPrettyString()
        .replace("[ {", "[\n{")
        .replace("}, {", "},\n{");
  }

  private List<Post> posts(String file) throws IOException {
    return posts(file.getBytes(UTF_8));
  }

  private List<Post> posts(byte[] file, String... options) throws IOException {
    return entries(file, options).stream().map(Entry::post).toList();
  }

  private List<Entry> entries(byte[] file, String... options) throws IOException {
    List<Entry> entries = new ArrayList<>();
    PostsFile.read(
        new ByteArrayInputStream(file),
        Path.of("posts"),
        CommandLine.populateCommand(new ReadOptions(), options),
        report,
        entries::add);
    return entries;
  }
}
