package dev.xsr.core.customers;

import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * A model that may sort the few posts which pass a gate. Off unless {@code url} is set.
 *
 * @param url the base of an OpenAI-compatible API; {@code /chat/completions} is added to it
 * @param minFollowers the gate: the author has more followers than this
 * @param minReplies and the post has more replies than this; 0 lets an unknown count pass too
 * @param dailyCap how many calls are made in one UTC day
 * @param otherLanguages whether a match that is not in English passes the gate, whoever wrote it
 * @param unsure the same for one that the reader is unsure of
 */
public record SecondOpinion(
    @Nullable String url,
    @Nullable String model,
    Integer minFollowers,
    Integer minReplies,
    Integer dailyCap,
    Integer timeoutSeconds,
    Boolean otherLanguages,
    Boolean unsure) {
  /** The name of the secret that holds the API key, if the endpoint needs one. */
  public static final String SECRET = "second-opinion-api-key";

  static final SecondOpinion OFF = Json.read("{}", SecondOpinion.class);

  public SecondOpinion {
    if (url != null) {
      model = Settings.required("model", model);
      if (!url.matches("(https://[\\w.-]+|http://127\\.0\\.0\\.1)(:\\d{1,5})?(/[\\w./~-]*)?")) {
        throw new IllegalArgumentException(
            "url must look like https://api.example.com/v1, with no key or query in it");
      }
    }
    minFollowers = Ranges.atLeast(0, "minFollowers", minFollowers, 5000);
    minReplies = Ranges.atLeast(0, "minReplies", minReplies, 5);
    dailyCap = Ranges.atLeast(0, "dailyCap", dailyCap, 100);
    timeoutSeconds = Ranges.atLeast(1, "timeoutSeconds", timeoutSeconds, 3);
    if (timeoutSeconds > 5) {
      throw new IllegalArgumentException(
          "timeoutSeconds must be at most 5, because other posts wait meanwhile");
    }
    otherLanguages = Boolean.TRUE.equals(otherLanguages);
    unsure = Boolean.TRUE.equals(unsure);
  }

  /** A gate on followers and replies alone. */
  public SecondOpinion(
      @Nullable String url,
      @Nullable String model,
      Integer minFollowers,
      Integer minReplies,
      Integer dailyCap,
      Integer timeoutSeconds) {
    this(url, model, minFollowers, minReplies, dailyCap, timeoutSeconds, false, false);
  }
}
