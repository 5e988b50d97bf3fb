package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Two posts in several forms, and a way to read a file and keep what was said of it. */
abstract class ReadsPosts {
  static final String CSV =
      """
      id,text,author,followers
      2105000000000000101,"Café’s ""open"", R&amp;D
      too",mira_ok,1200
      2105000000000000102,Second,jo_b,
      """;
  static final String FIRST =
      "{\"id\":\"2105000000000000101\",\"text\":\"Café’s \\\"open\\\", R&amp;D\\ntoo\",\"author\":\"mira_ok\",\"followers\":1200}";
  static final String SECOND =
      "{\"id\":2105000000000000102,\"text\":\"Second\",\"author\":\"jo_b\",\"followers\":null}";
  static final Instant IN_THE_IDS = Instant.parse("2026-09-29T18:21:23.665Z");
  static final List<Post> POSTS =
      List.of(
          Post.builder("2105000000000000101", "Café’s \"open\", R&D\ntoo")
              .author(Author.of("mira_ok", 1200L))
              .postedAt(IN_THE_IDS)
              .build(),
          Post.builder("2105000000000000102", "Second")
              .author(Author.of("jo_b", null))
              .postedAt(IN_THE_IDS)
              .build());

  final List<String> messages = new ArrayList<>();
  final Report report = new Report(Path.of("posts"), messages::add);

  static String indented(String json) {
    return Json.tree(json.getBytes(UTF_8))
        .toPrettyString()
        .replace("[ {", "[\n{")
        .replace("}, {", "},\n{");
  }

  List<Post> posts(String file) throws IOException {
    return posts(file.getBytes(UTF_8));
  }

  List<Post> posts(byte[] file, String... options) throws IOException {
    return entries(file, options).stream().map(Entry::post).toList();
  }

  List<Entry> entries(byte[] file, String... options) throws IOException {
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
