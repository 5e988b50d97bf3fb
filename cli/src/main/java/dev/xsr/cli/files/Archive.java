package dev.xsr.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.HtmlEntities;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** X's archive of an account, which keeps the author and long posts' words apart from the posts. */
final class Archive {
  /** PowerShell packs paths with backslashes. */
  private static final String FOLDER = "(.*[/\\\\])?";

  private static final Pattern POSTS = Pattern.compile(FOLDER + "tweets?(-part[0-9]+)?\\.js");
  private static final Pattern ACCOUNT = Pattern.compile(FOLDER + "account\\.js");
  private static final Pattern LONG_POSTS =
      Pattern.compile(FOLDER + "note-tweet(-part[0-9]+)?\\.js");
  private static final long MAX_LONG_CHARS = 50_000_000;
  private static final int MAX_AT_ONCE = 100;

  private final Report report;

  /** A long post has an id of its own, so only its time and its opening tie it to its post. */
  private final Map<Long, List<String>> longPostsBySecond = new HashMap<>();

  private long longChars;
  private Author author = Author.UNKNOWN;

  Archive(ZipFile zip, List<ZipEntry> all, Report report) throws IOException {
    this.report = report;
    forEach(zip, Zipped.named(all, ACCOUNT), record -> account(record.path("account")));
    forEach(zip, Zipped.named(all, LONG_POSTS), record -> longPost(record.path("noteTweet")));
  }

  static List<ZipEntry> posts(List<ZipEntry> all) {
    return Zipped.named(all, POSTS);
  }

  Entry completed(Entry entry) {
    Post post = entry.post();
    PostBuilder whole = post.toBuilder();
    if (post.author().username() == null && author.username() != null) {
      whole.author(author);
      report.summary().derived(Field.AUTHOR, "account.js");
    }
    Instant postedAt = post.postedAt();
    if (postedAt != null) {
      LongStream.of(0, -1, 1)
          .mapToObj(apart -> postedAt.getEpochSecond() + apart)
          .flatMap(second -> longPostsBySecond.getOrDefault(second, List.of()).stream())
          .filter(text -> Prose.continues(text, post.text()))
          // A thread is posted at once, and its posts may open alike.
          .max(Comparator.comparingInt(text -> Prose.sharedStart(text, post.text())))
          .ifPresent(
              text -> {
                whole.text(text);
                report.summary().derived(Field.TEXT, "note-tweet.js");
              });
    }
    return new Entry(entry.line(), whole.build(), entry.label());
  }

  private void account(JsonNode account) {
    author =
        new Author(
            account.path("accountId").textValue(),
            account.path("username").textValue(),
            account.path("accountDisplayName").textValue(),
            null,
            null);
  }

  private void longPost(JsonNode note) {
    String text = HtmlEntities.decode(note.at("/core/text").asText());
    longChars += text.length() + 100;
    try {
      if (text.length() > Post.MAX_TEXT || longChars > MAX_LONG_CHARS) {
        throw new IllegalArgumentException("it is past the limit on their length");
      }
      long second = Dates.read(note.path("createdAt").asText()).getEpochSecond();
      List<String> texts = longPostsBySecond.computeIfAbsent(second, unused -> new ArrayList<>());
      if (texts.size() == MAX_AT_ONCE) {
        throw new IllegalArgumentException("more than " + MAX_AT_ONCE + " are of one second");
      }
      texts.add(text);
    } catch (IllegalArgumentException e) {
      report.note("long post", 0, "a long post is read only as far as X cut it: " + e.getMessage());
    }
  }

  private void forEach(ZipFile zip, List<ZipEntry> parts, Consumer<JsonNode> records)
      throws IOException {
    for (ZipEntry part : parts) {
      try (InputStream in = zip.getInputStream(part)) {
        new JsonRecords(PostsFile.text(in, null, report), report)
            .forEach((record, line) -> records.accept(record));
      }
    }
  }
}
