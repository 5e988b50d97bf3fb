package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.posts.Post;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks, X's archive and other zips. */
class ZippedTest extends ReadsPosts {
  @Test
  void theSheetWithThePostsGivesWhatItsCsvWould() throws IOException {
    byte[] book =
        workbook(
            sheets -> {
              fill(sheets.newWorksheet("Read me"), 0, "How to use this workbook");
              Worksheet sheet = sheets.newWorksheet("Archive");
              fill(sheet, 0, "October");
              fill(sheet, 2, "id", "text", "author", "followers");
              fill(
                  sheet,
                  3,
                  "2105000000000000101",
                  "Café’s \"open\", R&amp;D_x000D_\ntoo",
                  "mira_ok",
                  1200);
              fill(sheet, 5, "2105000000000000102", "Second", "jo_b");
            });

    assertThat(posts(book)).isEqualTo(POSTS);
    report.finish();
    assertThat(messages).singleElement().asString().contains("the sheet 'Archive' of a workbook");
  }

  @Test
  void datesTimesAndRoundedIdsAreReadAsASpreadsheetHoldsThem() throws IOException {
    byte[] book =
        workbook(
            sheets -> {
              Worksheet sheet = sheets.newWorksheet("Posts");
              fill(sheet, 0, "id", "text", "url", "date", "time");
              fill(sheet, 1, 2.105e18, "Hi", "https://x.com/jo_b/status/2105000000000000101");
              sheet.value(1, 3, LocalDateTime.parse("2026-10-14T00:00"));
              sheet.style(1, 3).format("dd/mm/yyyy").set();
              sheet.value(1, 4, 9.25 / 24);
              sheet.style(1, 4).format("h:mm").set();
              fill(sheet, 2, 2.105e18, "No address");
            });

    assertThat(posts(book))
        .extracting(post -> post.id() + " " + post.postedAt())
        .containsExactly("2105000000000000101 2026-10-14T09:15:00Z");
    assertThat(messages).singleElement().asString().contains("row 3", "lost its last digits");
  }

  @Test
  void aSecondSheetOfPostsIsPointedOutAndCanBeChosen() throws IOException {
    byte[] book =
        workbook(
            sheets -> {
              for (String month : List.of("October", "November")) {
                Worksheet sheet = sheets.newWorksheet(month);
                fill(sheet, 0, "text");
                fill(sheet, 1, "From " + month);
              }
            });

    assertThat(posts(book)).extracting(Post::text).containsExactly("From October");
    assertThat(messages).singleElement().asString().contains("'November'", "--sheet");
    assertThat(posts(book, "--sheet", "november"))
        .extracting(Post::text)
        .containsExactly("From November");
  }

  @Test
  void aWorkbookPastALimitOrDamagedIsRefusedWithItsCause() throws IOException {
    byte[] texts =
        zip(Map.of("xl/workbook.xml", "", "xl/sharedStrings.xml", "<a/>".repeat(27_000_000)));
    byte[] cell = zip(Map.of("xl/workbook.xml", "<a>" + "x".repeat(2_000_000)));
    byte[] whole = workbook(sheets -> fill(sheets.newWorksheet("Posts"), 0, "text"));

    assertThatThrownBy(() -> posts(texts)).hasMessageContaining("more than 100 MB");
    assertThatThrownBy(() -> posts(cell)).hasMessageContaining("longer than 1,000,000");
    assertThatThrownBy(() -> posts(zip(Map.of("xl/workbook.xml", "<"))))
        .hasMessageContaining("the workbook cannot be read");
    assertThatThrownBy(() -> posts(Arrays.copyOf(whole, whole.length / 2)))
        .hasMessageContaining("cut off");
  }

  @Test
  void theArchiveGivesEveryPartWithItsAuthorAndItsLongPostsWhole() throws IOException {
    String post =
        "window.YTD.tweets.part0 = [{\"tweet\":{\"id_str\":\"%s\",\"full_text\":\"%s\",\"created_at\":\"Wed Oct 14 09:15:00 +0000 2026\"}}]";
    byte[] archive =
        zip(
            Map.of(
                "data/tweets.js",
                post.formatted("2105000000000003041", "A long… https://t.co/a"),
                "data/tweets-part1.js",
                post.formatted("2105000000000003042", "Short"),
                "data/deleted-tweets.js",
                post.formatted("2105000000000003043", "Gone"),
                "data/account.js",
                "window.YTD.account.part0 = [{\"account\":{\"username\":\"pim_ono\"}}]",
                "data/note-tweet.js",
                "window.YTD.note_tweet.part0 = [{\"noteTweet\":{\"createdAt\":\"2026-10-14T09:15:00.000Z\",\"core\":{\"text\":\"A long story\"}}}]",
                "Your archive.html",
                "<html>"));

    assertThat(posts(archive))
        .extracting(read -> read.author().username() + ": " + read.text())
        .containsExactlyInAnyOrder("pim_ono: A long story", "pim_ono: Short");
    assertThat(messages).isEmpty();
  }

  @Test
  void aZipOfOneFileIsThatFileAndAnyOtherSaysWhatItHolds() throws IOException {
    assertThat(posts(zip(Map.of("posts.csv", CSV, "__MACOSX/._posts.csv", "")))).isEqualTo(POSTS);
    assertThatThrownBy(() -> posts(zip(Map.of("a.csv", CSV, "b.csv", CSV))))
        .hasMessageContainingAll("'a.csv', 'b.csv'", "unpack it");
  }

  @Test
  void longPostsOfOneSecondEachFindTheirOwnPost() throws IOException {
    String post =
        "{\"tweet\":{\"id_str\":\"%s\",\"full_text\":\"%s…\",\"created_at\":\"Wed Oct 14 09:15:00 +0000 2026\"}}";
    String note =
        "{\"noteTweet\":{\"createdAt\":\"2026-10-14T09:15:00.000Z\",\"core\":{\"text\":\"%s\"}}}";
    String opening = "What we learnt from a year of invoices, part ";
    byte[] thread =
        zip(
            Map.of(
                "tweets.js",
                post.formatted(1, opening + "one") + post.formatted(2, opening + "two"),
                "note-tweet.js",
                note.formatted(opening + "one: ask") + note.formatted(opening + "two: wait")));

    assertThat(posts(thread))
        .extracting(Post::text)
        .containsExactly(opening + "one: ask", opening + "two: wait");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "windows-1252"})
  void everyPartOfTheArchiveIsDecodedAlike(String encoding) throws IOException {
    Map<String, String> archive =
        Map.of(
            "tweets.js",
            "{\"id\":\"1\",\"text\":\"Cafe\\u0301s…\",\"date\":\"2026-10-14\"}",
            "account.js",
            "{\"account\":{\"username\":\"pim_ono\",\"accountDisplayName\":\"Pim Öno\"}}",
            "note-tweet.js",
            "{\"noteTweet\":{\"createdAt\":\"2026-10-14\",\"core\":{\"text\":\"Cafés shut\"}}}");

    assertThat(posts(zip(archive, UTF_8, Charset.forName(encoding))))
        .extracting(post -> post.author().name() + ": " + post.text())
        .containsExactly("Pim Öno: Cafés shut");
  }

  @Test
  void namesAreReadAsWindowsWritesThem() throws IOException {
    Map<String, String> files = Map.of("Beiträge\\tweets.js", FIRST + SECOND);

    assertThat(posts(zip(files, Charset.forName("IBM437"), UTF_8))).isEqualTo(POSTS);
  }

  @Test
  void aPackedFileThatIsCutOrChangedIsRefusedByName() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
      out.write(CSV.getBytes(UTF_8));
    }
    byte[] gzip = bytes.toByteArray();
    byte[] changed = zip(Map.of("posts.csv", CSV));
    changed[new String(changed, ISO_8859_1).indexOf("PK\1\2") + 16]++; // The part's checksum.

    for (byte[] file :
        List.of(Arrays.copyOf(gzip, 5), Arrays.copyOf(gzip, gzip.length - 5), changed)) {
      assertThatThrownBy(() -> posts(file))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("posts: ", "damaged or cut off");
    }
  }

  private static byte[] workbook(Consumer<Workbook> sheets) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(out, "test", "1.0")) {
      sheets.accept(book);
    }
    return out.toByteArray();
  }

  private static void fill(Worksheet sheet, int row, Object... cells) {
    for (int column = 0; column < cells.length; column++) {
      if (cells[column] instanceof Number number) {
        sheet.value(row, column, number);
      } else {
        sheet.value(row, column, (String) cells[column]);
      }
    }
  }

  private static byte[] zip(Map<String, String> files) throws IOException {
    return zip(files, UTF_8, UTF_8);
  }

  private static byte[] zip(Map<String, String> files, Charset names, Charset contents)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes, names)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (Map.Entry<String, String> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue().getBytes(contents));
      }
    }
    return bytes.toByteArray();
  }
}
