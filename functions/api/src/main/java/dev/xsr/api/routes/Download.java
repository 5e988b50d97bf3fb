package dev.xsr.api.routes;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Request;
import dev.xsr.core.export.ExportFormat;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** One page of a file. Lambda answers with at most 6 MB, so a client joins the pages in order. */
final class Download {
  /** Writes a page's text. */
  interface Part {
    void write(ExportFormat format, boolean first, Writer out) throws IOException;
  }

  private Download() {}

  static Answer of(Request request, String what, @Nullable String nextCursor, Part part) {
    ExportFormat format = ExportFormat.named(request.query("format").orElse("csv"));
    StringWriter out = new StringWriter();
    try {
      part.write(format, request.query("cursor").isEmpty(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Answer answer =
        Answer.text(format.contentType(), out.toString())
            .header(
                "content-disposition",
                "attachment; filename=\""
                    + request.customerId()
                    + "-"
                    + what
                    + "."
                    + format.extension()
                    + '"');
    return nextCursor == null ? answer : answer.header("x-next-cursor", nextCursor);
  }
}
