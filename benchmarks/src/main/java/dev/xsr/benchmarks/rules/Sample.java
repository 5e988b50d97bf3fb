package dev.xsr.benchmarks.rules;

import dev.xsr.core.posts.Post;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;

/** The posts of a benchmark, handed out in a ring. */
final class Sample {
  private static final int SIZE = 4000;

  private final List<Post> posts;
  private int next;

  /** Reads a UTF-8 file of one post's text a line, and keeps the same random 4,000 each time. */
  Sample(String file) throws IOException {
    List<String> texts = new ArrayList<>(new LinkedHashSet<>(Files.readAllLines(Path.of(file))));
    texts.removeIf(String::isBlank);
    Collections.shuffle(texts, new Random(7));
    posts = texts.stream().limit(SIZE).map(text -> Post.builder("1", text).build()).toList();
  }

  List<Post> posts() {
    return posts;
  }

  Post next() {
    next = (next + 1) % posts.size();
    return posts.get(next);
  }
}
