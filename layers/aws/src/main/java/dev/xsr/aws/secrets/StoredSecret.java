package dev.xsr.aws.secrets;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.secrets.Secret;

/** A secret's stored form. */
record StoredSecret(int v, Secret secret) {
  static String encode(Secret secret) {
    return Json.write(new StoredSecret(1, secret));
  }

  /** Also takes a bare value, as someone might type into the AWS console. */
  static Secret decode(String stored, String where) {
    if (!stored.startsWith("{\"v\":")) {
      return Secret.of(stored.strip());
    }
    try {
      return requireNonNull(Json.read(stored, StoredSecret.class).secret());
    } catch (InvalidJsonException e) {
      // The parser's message can quote the secret, so it is left out.
      throw new IllegalStateException(
          "the secret " + where + " is damaged; delete it and set it again");
    }
  }
}
