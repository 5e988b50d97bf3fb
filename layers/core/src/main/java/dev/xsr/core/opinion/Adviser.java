package dev.xsr.core.opinion;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Post;

/** A model that labels a post. */
public interface Adviser {
  /** Its answer, which can only be labels that the router has. */
  record Opinion(Bucket bucket, Tone tone) {}

  /** Throws, with a message that can be shown, if no valid answer comes in time. */
  Opinion ask(Customer customer, Post post);
}
