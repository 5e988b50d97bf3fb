package dev.xsr.dispatcher;

import dev.xsr.aws.Lazy;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import java.time.Duration;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.sesv2.SesV2Client;
import software.amazon.awssdk.services.sesv2.model.Body;
import software.amazon.awssdk.services.sesv2.model.Content;
import software.amazon.awssdk.services.sesv2.model.MailFromDomainNotVerifiedException;
import software.amazon.awssdk.services.sesv2.model.Message;
import software.amazon.awssdk.services.sesv2.model.MessageRejectedException;
import software.amazon.awssdk.services.sesv2.model.SendingPausedException;

/** Sends an email through Amazon SES, by the dispatcher's own role. */
final class SesCourier implements Courier {
  private final Lazy<SesV2Client> client;

  SesCourier(Services services) {
    client = new Lazy<>(() -> services.clients().build(SesV2Client.builder(), "SES"));
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    Message message = message(Mail.of(parcel));
    try {
      String id =
          client
              .get()
              .sendEmail(
                  send ->
                      send.fromEmailAddress(destination.sender())
                          .destination(to -> to.toAddresses(destination.recipients()))
                          .content(content -> content.simple(message))
                          .overrideConfiguration(
                              call -> call.apiCallTimeout(destination.timeout())))
              .messageId();
      return Answer.of(200, String.valueOf(id), Duration.ZERO);
    } catch (MessageRejectedException | MailFromDomainNotVerifiedException e) {
      return AwsAnswers.of(
          e,
          Answer.Verdict.REFUSED,
          "SES rejected the mail; verify its sender there, and in SES's sandbox each recipient too");
    } catch (SendingPausedException e) {
      return AwsAnswers.of(e, Answer.Verdict.FAILED, "SES has paused this account's sending");
    } catch (AwsServiceException e) {
      return AwsAnswers.of(e);
    } catch (SdkException e) {
      return AwsAnswers.unreachable("SES", e);
    }
  }

  private static Message message(Mail mail) {
    Body.Builder body = Body.builder().text(content(mail.text()));
    if (mail.html() != null) {
      body.html(content(mail.html()));
    }
    return Message.builder().subject(content(mail.subject())).body(body.build()).build();
  }

  // Without a character set, SES takes the text for 7-bit ASCII.
  private static Content content(String text) {
    return Content.builder().data(text).charset("UTF-8").build();
  }
}
