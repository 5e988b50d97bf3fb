package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.xsr.core.spelling.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The table of tools, and of the names that they and people give to a post's fields. */
final class Tools {
  private static final Pattern CHOICE = Pattern.compile("\\{([^}]*)}");
  private static final Pattern PLACE_IN_LIST =
      Pattern.compile("/[0-9]+(?=/|$)|\\.[0-9]+(?=\\.)|\\[[0-9]+]");
  private static final Pattern USERS_NAME = Pattern.compile("(?i)user[^a-z]+name$");
  private static final int MOST_REMEMBERED = 10_000;
  private static final Map<String, String> KEYS = new ConcurrentHashMap<>();

  private static final Map<Field, List<String>> USUAL_NAMES = new EnumMap<>(Field.class);
  private static final NavigableSet<String> ALL_KEYS = new TreeSet<>();
  private static final List<Tool> TOOLS = load();

  /** Stands for whatever wrote a file that no tool's signature fits. */
  static final Tool ANY = TOOLS.get(0);

  private Tools() {}

  /** The tool that writes records with these keys. */
  static Tool recognise(Set<String> keys) {
    return TOOLS.stream().filter(tool -> tool.wrote(keys)).findFirst().orElse(ANY);
  }

  /** The one form in which the names of columns and the paths into JSON are compared. */
  static String key(String name) {
    if (KEYS.size() > MOST_REMEMBERED) {
      KEYS.clear();
    }
    return name.length() > 200 ? "" : KEYS.computeIfAbsent(name, Tools::fold);
  }

  /** Whether a name that is read starts with this key, so that what it holds is worth opening. */
  static boolean leadsOn(String key) {
    String next = ALL_KEYS.higher(key);
    return next != null && next.startsWith(key);
  }

  /** The names that a field goes by in any file, as the table spells them. */
  static List<String> usualNames(Field field) {
    return USUAL_NAMES.getOrDefault(field, List.of());
  }

  /** A table among this package's resources, without its comments. */
  static String resource(String name) {
    try (InputStream in = requireNonNull(Tools.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r", "").replaceAll("(?m)^#.*\n", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // A user's name is what they call themselves, and their username is their handle.
  private static String fold(String name) {
    String path = PLACE_IN_LIST.matcher(name.strip()).replaceAll("");
    return Spelling.fold(USERS_NAME.matcher(path).replaceFirst("user's own name"));
  }

  private static List<Tool> load() {
    return Stream.of(resource("tools.txt").replace("\n ", " ").strip().split("\n(?=\\[)", -1))
        .map(section -> tool(section.strip().lines().toList()))
        .toList();
  }

  private static Tool tool(List<String> lines) {
    boolean first = USUAL_NAMES.isEmpty();
    List<List<String>> signatures = new ArrayList<>();
    Map<Field, List<String>> own = new EnumMap<>(Field.class);
    List<String> ignored = new ArrayList<>();
    Set<Tool.Habit> habits = EnumSet.noneOf(Tool.Habit.class);
    for (String line : lines.subList(1, lines.size())) {
      String[] parts = line.split(":", 2);
      List<String> names =
          Stream.of(parts[1].strip().split(" +", -1)).flatMap(Tools::spelledOut).toList();
      switch (parts[0]) {
        case "when" -> signatures.add(keys(names.stream()));
        case "ignore" -> ignored.addAll(keys(names.stream()));
        case "habits" ->
            names.forEach(name -> habits.add(Tool.Habit.valueOf(name.toUpperCase(Locale.ROOT))));
        default -> (first ? USUAL_NAMES : own).put(Field.named(parts[0]), names);
      }
    }
    Map<Field, List<String>> keys = new EnumMap<>(Field.class);
    for (Field field : Field.values()) {
      Stream<String> usual = usualNames(field).stream().filter(n -> !ignored.contains(key(n)));
      keys.put(field, keys(Stream.concat(own.getOrDefault(field, List.of()).stream(), usual)));
    }
    String heading = lines.get(0);
    return new Tool(
        first ? "" : heading.substring(1, heading.length() - 1), signatures, keys, habits);
  }

  private static List<String> keys(Stream<String> names) {
    List<String> keys = names.map(Tools::key).distinct().toList();
    ALL_KEYS.addAll(keys);
    return keys;
  }

  private static Stream<String> spelledOut(String name) {
    Matcher choice = CHOICE.matcher(name);
    if (!choice.find()) {
      return Stream.of(name);
    }
    return Stream.of(choice.group(1).split(",", -1))
        .flatMap(
            one ->
                spelledOut(name.substring(0, choice.start()) + one + name.substring(choice.end())));
  }
}
