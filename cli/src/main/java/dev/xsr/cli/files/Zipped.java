package dev.xsr.cli.files;

import dev.xsr.core.routing.Item;
import dev.xsr.core.spelling.Spelling;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Reads a zip: a workbook, X's archive, or one file of posts. Nothing is unpacked to disk. */
record Zipped(
    ReadOptions options, Report report, Consumer<Entry> entries, Consumer<Item.Notice> notices) {
  private static final Pattern POSTS = Pattern.compile("(?i).*\\.(csv|tsv|txt|json|jsonl|ndjson)");
  private static final Pattern LITTER = Pattern.compile("__MACOSX/.*|(.*/)?\\..*");

  /** Windows does not mark its names as UTF-8, and in this code page any bytes are a name. */
  private static final Charset UNMARKED_NAMES = Charset.forName("IBM437");

  void read(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile(), UNMARKED_NAMES)) {
      List<ZipEntry> all =
          zip.stream()
              .filter(entry -> !entry.isDirectory() && !LITTER.matcher(entry.getName()).matches())
              .sorted(Comparator.comparing(ZipEntry::getName))
              .map(ZipEntry.class::cast)
              .toList();
      List<ZipEntry> archived = Archive.posts(all);
      List<ZipEntry> plain = named(all, POSTS);
      if (zip.getEntry("xl/workbook.xml") != null) {
        new Workbook(options, report).read(file, zip, entries);
      } else if (!archived.isEmpty()) {
        Archive archive = new Archive(zip, all, report);
        for (ZipEntry part : archived) {
          read(zip, part, entry -> entries.accept(archive.completed(entry)));
        }
      } else if (plain.size() == 1) {
        read(zip, plain.get(0), entries);
      } else {
        throw report.unusable(
            0,
            "this zip is not an .xlsx workbook, X's archive or one file of posts (it holds "
                + all.stream()
                    .limit(5)
                    .map(entry -> Spelling.quote(entry.getName()))
                    .collect(Collectors.joining(", "))
                + "); unpack it, or in a spreadsheet save as .xlsx or \"CSV UTF-8\"");
      }
    }
  }

  static List<ZipEntry> named(List<ZipEntry> entries, Pattern name) {
    return entries.stream().filter(entry -> name.matcher(entry.getName()).matches()).toList();
  }

  private void read(ZipFile zip, ZipEntry part, Consumer<Entry> found) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
      PostsFile.readText(in, part.getName(), options, report, found, notices);
      in.transferTo(OutputStream.nullOutputStream());
      if (in.getChecksum().getValue() != part.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
    }
  }
}
