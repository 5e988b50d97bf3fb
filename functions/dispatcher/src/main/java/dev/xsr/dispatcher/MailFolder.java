package dev.xsr.dispatcher;

import dev.xsr.aws.secrets.PrivateFiles;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** Stands in for SES on a local stack: each email becomes a file that a mail program opens. */
final class MailFolder implements Courier {
  private final Path folder;
  private final Clock clock;

  MailFolder(Path folder, Clock clock) {
    this.folder = folder;
    this.clock = clock;
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    Mail mail = Mail.of(parcel);
    // The name is the same on every attempt, so a repeat leaves one file.
    String name = destination.id() + "." + parcel.batchId().replaceAll("[^\\w-]", "_") + ".eml";
    Path file = folder.resolve(parcel.customerId()).resolve(name);
    String message =
        "Date: %s\nFrom: %s\nTo: %s\nSubject: %s\nMIME-Version: 1.0\n%s"
            .formatted(
                DateTimeFormatter.RFC_1123_DATE_TIME.format(
                    clock.instant().atOffset(ZoneOffset.UTC)),
                destination.sender(),
                String.join(", ", destination.recipients()),
                mail.subject(),
                body(mail));
    try {
      PrivateFiles.write(file, message.replaceAll("\r?\n", "\r\n"));
    } catch (UncheckedIOException e) {
      return Answer.failed("could not write to the data folder's mail/");
    }
    return Answer.of(
        200, "written to " + folder.getFileName() + "/" + folder.relativize(file), Duration.ZERO);
  }

  private static String body(Mail mail) {
    String text = part("plain", mail.text());
    if (mail.html() == null) {
      return text;
    }
    return "Content-Type: multipart/alternative; boundary=%1$s\n\n--%1$s\n%2$s\n--%1$s\n%3$s\n--%1$s--\n"
        .formatted(UUID.randomUUID(), text, part("html", mail.html()));
  }

  private static String part(String type, String content) {
    return "Content-Type: text/"
        + type
        + "; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n\n"
        + content;
  }
}
