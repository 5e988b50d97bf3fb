package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import java.util.HashMap;
import java.util.Map;

/**
 * Who is sent each of a customer's secrets. Settings decide that, and more people may change
 * settings than may know a secret, so a secret is sent only to the recipient it was stored for. The
 * providers' keys are not listed: no setting moves a provider.
 */
@Internal
public final class SecretRecipients {
  /** The secret stays here: it signs, checks a signature, or is itself an address. */
  public static final String NOBODY = "nobody";

  public static final String VONAGE = "Vonage";

  private SecretRecipients() {}

  /** By the secret's name. */
  public static Map<String, String> of(Customer customer) {
    Map<String, String> recipients = new HashMap<>();
    customer.sources().forEach(source -> recipients.put(source.id(), NOBODY));
    for (Destination destination : customer.destinations()) {
      recipients.put(
          destination.id(), destination.kind() == Destination.Kind.SMS ? VONAGE : NOBODY);
    }
    String model = customer.secondOpinion().url();
    if (model != null) {
      recipients.put(SecondOpinion.SECRET, model);
    }
    return recipients;
  }
}
