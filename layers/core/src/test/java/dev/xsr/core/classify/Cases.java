package dev.xsr.core.classify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Reading;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the labelled posts that lie beside the tests. */
final class Cases {
  record Case(String label, String line, Post post) {}

  private Cases() {}

  static Classifier classifier() throws IOException {
    return classifier(Reading.ENCODER);
  }

  static Classifier classifier(Reading reading) throws IOException {
    String settings = resource("customer.yaml") + "reading: " + reading.label();
    return Classifier.of(CustomerFile.parse(settings).customer());
  }

  static List<Case> read(String file) throws IOException {
    List<Case> cases = new ArrayList<>();
    String label = "";
    for (String line : resource(file).lines().toList()) {
      if (line.startsWith("[")) {
        label = line.substring(1, line.length() - 1);
      } else if (!line.isBlank() && !line.startsWith("# ")) {
        cases.add(new Case(label, line, post(line)));
      }
    }
    return cases;
  }

  /** A post from its text and its other fields, as in "So true || quoted=Acme is down". */
  static Post post(String line) {
    List<String> parts = List.of(line.split(" \\|\\| "));
    Map<String, String> fields = new HashMap<>();
    parts.stream().skip(1).map(part -> part.split("=", 2)).forEach(f -> fields.put(f[0], f[1]));
    return Post.builder("1", parts.get(0).replace("\\n", "\n"))
        .author(Author.of(fields.get("author"), count(fields.get("followers"))))
        .engagement(new Engagement(count(fields.get("likes")), null, null, null))
        .lang(fields.get("lang"))
        .links(Stream.ofNullable(fields.get("link")).toList())
        .upstream(Stream.ofNullable(fields.get("upstream")).toList())
        .quoted(reference(fields.get("quotedAuthor"), fields.get("quoted")))
        .replyTo(reference(fields.get("replyTo"), null))
        .repostOf(reference(fields.get("repostOf"), null))
        .build();
  }

  private static Long count(String digits) {
    return digits == null ? null : Long.valueOf(digits);
  }

  private static Reference reference(String username, String text) {
    return username == null && text == null ? null : new Reference(null, username, text);
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Cases.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
