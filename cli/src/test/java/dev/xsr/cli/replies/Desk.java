package dev.xsr.cli.replies;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyDesk;
import dev.xsr.core.replies.ReplyState;
import java.time.Clock;
import java.time.Duration;

/** One customer's reply desk and publisher, as the tests work them. */
final class Desk {
  final TestCustomer customer;
  final ReplyDesk desk = ReplyDesks.of(stack().services());

  Desk(String settings) {
    customer = new TestCustomer(settings);
  }

  String queued() {
    return LoopbackX.queued(customer, LoopbackX.MENTION);
  }

  Customer settings() {
    return stack().customer(customer.id);
  }

  ReplyDesk.Act act(String tweetId, String actor) {
    return new ReplyDesk.Act(settings(), tweetId, actor, null);
  }

  ReplyDesk.Act seeing(String tweetId, String actor) {
    return new ReplyDesk.Act(settings(), tweetId, actor, reply(tweetId).version());
  }

  Reply reply(String tweetId) {
    return desk.find(settings(), tweetId).orElseThrow();
  }

  Reply awaitState(String tweetId, ReplyState state) {
    Customer settings = settings();
    return eventually()
        .until(() -> desk.find(settings, tweetId).orElseThrow(), reply -> reply.state() == state);
  }

  String approved() {
    String id = queued();
    desk.approve(act(id, "ana"), "On it");
    return id;
  }

  /** An approval whose message was never sent, which leaves the test to run the publisher. */
  String approvedButNotQueued() {
    String id = queued();
    approveWithoutQueueing(id);
    return id;
  }

  void approveWithoutQueueing(String id) {
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.action().startsWith("Send")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      ReplyDesks.of(proxy.services()).approve(act(id, "ana"), "On it");
    }
  }

  /** Runs a publisher once, and says whether it was done with the message. */
  boolean publish(Services services, String tweetId) {
    return function("PublisherFunction", services)
        .invoke(SqsEvents.of(1, PublishRequest.of(customer.id, tweetId)), SQSBatchResponse.class)
        .getBatchItemFailures()
        .isEmpty();
  }

  boolean publishIn(Duration later, String tweetId) {
    return publish(servicesAt(Clock.offset(Clock.systemUTC(), later)), tweetId);
  }
}
