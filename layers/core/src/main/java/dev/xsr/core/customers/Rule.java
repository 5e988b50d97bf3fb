package dev.xsr.core.customers;

import dev.xsr.core.classify.Bucket;

/** A rule in X's syntax, and the bucket that its matches go to. */
public record Rule(String name, Bucket bucket, String query) {
  public Rule {
    name = Settings.required("name", name);
    bucket = Settings.required("bucket", bucket);
    query = Settings.required("query", query);
  }
}
