package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.queues.AllDeadLetters;
import dev.xsr.aws.queues.DeadLetter;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.queues.Queued;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class DeadLettersIT {
  @AutoClose private final Rig rig = new Rig("");
  private final SqsQueue urgent = rig.services.queue("urgent");
  private final String deadUrl = rig.services.environment().get("XSR_DLQ_URGENT");

  @Test
  void oneLetterBehindAThousandOfAnothersIsFoundInAFewRoundsAndTheRestStay() {
    new SqsQueue(rig.services::sqs, "dead", deadUrl, "")
        .sendAll(IntStream.range(0, 1000).mapToObj(i -> batch("noisy", i)).toList());
    urgent.deadLetter(batch(rig.id, 0), "HTTP 410");
    AllDeadLetters letters = new AllDeadLetters(List.of(urgent));
    AtomicInteger rounds = new AtomicInteger();

    AllDeadLetters.Listing listing =
        letters.list(this::ours, 100, () -> rounds.incrementAndGet() < 20);

    assertThat(listing.complete()).isTrue();
    assertThat(listing.deadLetters()).extracting(DeadLetter::reason).containsExactly("HTTP 410");
    assertThat(letters.redrive(this::ours, null, () -> true))
        .isEqualTo(new AllDeadLetters.Redriven(1, true));
    assertThat(urgent.depth()).isEqualTo(new SqsQueue.Depth("urgent", 1, 0, 1000));
  }

  @Test
  void anEmptyAnswerIsNotTakenForAnEmptyQueue() {
    urgent.deadLetter(batch(rig.id, 0), "HTTP 410");
    String receipt =
        rig.services
            .sqs()
            .receiveMessage(receive -> receive.queueUrl(deadUrl).visibilityTimeout(600))
            .messages()
            .get(0)
            .receiptHandle();
    AtomicInteger polls = new AtomicInteger();
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call -> {
                  if (call.action().equals("ReceiveMessage") && polls.incrementAndGet() == 2) {
                    rig.services
                        .sqs()
                        .changeMessageVisibility(
                            show ->
                                show.queueUrl(deadUrl).receiptHandle(receipt).visibilityTimeout(0));
                  }
                  return FaultProxy.Fault.NONE;
                })) {
      SqsQueue late = new SqsQueue(proxy.services()::sqs, "urgent", urgent.url(), deadUrl);

      assertThat(late.deadLetters().redrive(this::ours)).isOne();
    }
  }

  @Test
  void aCustomersLettersAreListedEvenIfTheQueueCannotBeWalked() {
    urgent.deadLetter(batch(rig.id, 0), "HTTP 410");
    urgent.deadLetter(batch("noisy", 1), "HTTP 404");
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.action().equals("ReceiveMessage")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      AllDeadLetters.Listing listing =
          new AllDeadLetters(List.of(rig.apart(proxy.services()).queue("urgent")))
              .of(rig.id, 100, () -> true);

      assertThat(listing.deadLetters()).extracting(DeadLetter::reason).containsExactly("HTTP 410");
      assertThat(listing.complete()).isFalse();
    }
  }

  private boolean ours(DeadLetter letter) {
    return rig.id.equals(letter.customerId());
  }

  private Batch batch(String customerId, int number) {
    return new Batch(
        Queued.FORMAT,
        customerId,
        "test",
        "urgent-" + number,
        Batch.URGENT,
        rig.now(),
        List.of("1"),
        List.of("agent"),
        null);
  }
}
