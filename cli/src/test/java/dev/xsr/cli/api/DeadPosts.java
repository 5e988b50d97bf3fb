package dev.xsr.cli.api;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.posts.Post;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Instant;

/** Dead letters that succeed when they are redriven. */
public final class DeadPosts {
  private DeadPosts() {}

  /** Dead-letters a brand mention, and returns the post's id. */
  public static String add(TestCustomer customer) {
    Post post = Post.builder(TestCustomer.newPostId(), "Kettlebyte <b>has</b> a new page").build();
    TestStack.stack()
        .services()
        .queue("matches")
        .deadLetter(
            new Arrival(
                Queued.FORMAT,
                customer.id,
                "xquik",
                "test",
                Instant.now(),
                false,
                new Item.Posted(post)),
            "the table was <i>throttled</i>");
    return post.id();
  }
}
