package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Time zones, by the names and offsets that exports give them. */
final class Zones {
  /** A spreadsheet drops the plus and the zero of +0200. */
  private static final Pattern OFFSET =
      Pattern.compile("(?:utc|gmt)? ?([+-]?)([0-9]{1,2}?)(?::?(00|30|45))?(?:\\.0)?");

  private static final Map<String, ZoneId> LISTED = listed();

  /** Loading every zone's name is slow, and few files need it. */
  private static final class Java {
    static final Map<String, ZoneId> NAMES = new HashMap<>();

    static {
      for (String id : ZoneId.getAvailableZoneIds().stream().sorted().toList()) {
        ZoneId zone = ZoneId.of(id);
        TimeZone names = TimeZone.getTimeZone(zone);
        ZoneOffset standard = ZoneOffset.ofTotalSeconds(names.getRawOffset() / 1000);
        if (id.contains("/")) {
          NAMES.put(Spelling.fold(id), zone);
          NAMES.putIfAbsent(
              Spelling.fold(names.getDisplayName(false, TimeZone.LONG, Locale.US)), standard);
          NAMES.putIfAbsent(
              Spelling.fold(names.getDisplayName(true, TimeZone.LONG, Locale.US)),
              ZoneOffset.ofTotalSeconds(standard.getTotalSeconds() + 3600));
        }
      }
    }
  }

  private Zones() {}

  /** Empty for no name, an unknown one, or one that several zones share. */
  static Optional<ZoneId> named(String typed) {
    String name = typed.strip().toLowerCase(Locale.ROOT);
    Matcher offset = OFFSET.matcher(name);
    if (offset.matches()) {
      int minutes =
          Integer.parseInt(offset.group(2)) * 60
              + (offset.group(3) == null ? 0 : Integer.parseInt(offset.group(3)));
      try {
        return Optional.of(
            ZoneOffset.ofTotalSeconds(minutes * (offset.group(1).equals("-") ? -60 : 60)));
      } catch (DateTimeException tooWide) {
        return Optional.empty();
      }
    }
    String key = Spelling.fold(name);
    return Optional.ofNullable(LISTED.get(key))
        .or(() -> Optional.ofNullable(key.length() > 5 ? Java.NAMES.get(key) : null));
  }

  private static Map<String, ZoneId> listed() {
    Map<String, ZoneId> zones = new HashMap<>();
    for (String line : Tools.resource("zones.txt").lines().toList()) {
      String[] parts = line.split(" ", 2);
      for (String name : parts[1].split(",", -1)) {
        zones.put(Spelling.fold(name), ZoneOffset.of(parts[0]));
      }
    }
    return zones;
  }
}
