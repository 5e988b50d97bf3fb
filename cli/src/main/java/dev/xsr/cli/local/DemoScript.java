package dev.xsr.cli.local;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.text.WordFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes the posts that {@code demo-history.txt} describes: the same ones on every start. */
final class DemoScript {
  private static final Pattern SCENE =
      Pattern.compile("\\[(\\d+) posts, (\\d+) to (\\d+) hours ago]");
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final long FIRST_ID = 2104000000000000000L;
  private static final String[] PLACES =
      "north harbor fern copper mill lark birch pier maple slate orchard willow".split(" ");
  private static final String[] TRADES =
      "studio bakes books design cycles prints legal tiles films yoga code cafe".split(" ");

  private final Random random = new Random(14);
  private final List<Post> posts = new ArrayList<>();
  private final Instant now;

  private DemoScript(Instant now) {
    this.now = now;
  }

  static List<Post> postsBefore(Instant now) {
    DemoScript script = new DemoScript(now);
    List<String> lines = WordFile.lines(DemoScript.class, "demo-history.txt");
    for (int i = 0; i < lines.size(); i++) {
      Matcher scene = SCENE.matcher(lines.get(i));
      if (scene.matches()) {
        script.play(
            scene,
            lines.stream().skip(i + 1L).takeWhile(SCENE.asMatchPredicate().negate()).toList());
      }
    }
    return script.posts;
  }

  private void play(Matcher scene, List<String> lines) {
    long from = Long.parseLong(scene.group(2)) * 3600;
    long to = Long.parseLong(scene.group(3)) * 3600;
    for (int i = 0; i < Integer.parseInt(scene.group(1)); i++) {
      String line = lines.get(i % lines.size()).replace("{us}", "{Kettlebyte|@kettlebyte}");
      String text = CHOICE.matcher(line).replaceAll(choice -> one(choice.group(1).split("\\|")));
      posts.add(
          Post.builder(Long.toString(FIRST_ID + posts.size()), text)
              .author(author())
              .lang("en")
              .postedAt(now.minusSeconds(random.nextLong(to + 60, from)))
              .build());
    }
  }

  /** Each has the same followers every time: most a few hundred, and a few very many. */
  private Author author() {
    String handle = one(PLACES) + "_" + one(TRADES);
    double rank = Math.floorMod(handle.hashCode(), 1000) / 1000.0;
    return Author.of(handle, Math.round(Math.pow(10, 1.9 + 2.9 * Math.pow(rank, 4))));
  }

  private String one(String[] choices) {
    return choices[random.nextInt(choices.length)];
  }
}
