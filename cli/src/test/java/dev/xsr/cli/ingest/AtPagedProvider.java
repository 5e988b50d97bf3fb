package dev.xsr.cli.ingest;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A customer with one query, and a provider that pages through posts, at first as X's search. */
abstract class AtPagedProvider {
  final TestCustomer customer = new TestCustomer("competitors: []\nleads: {}");
  final PagedPosts posts = new PagedPosts();
  final FakeProvider provider = new FakeProvider(posts::search);

  @BeforeEach
  void start() {
    TestStack.awaitRoomInTheDay();
  }

  @AfterEach
  void stop() {
    provider.close();
  }
}
