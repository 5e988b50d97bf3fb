package dev.xsr.providers.compliance;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.AddressGuard;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.ProviderException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One customer's batch compliance jobs at X. Failures are {@link ProviderException}. */
final class Jobs {
  private static final String ROUTE = "/2/compliance/jobs";
  private static final Duration TRANSFER = Duration.ofSeconds(20);

  private final Account account;
  private final String customerId;

  Jobs(Account account, String customerId) {
    this.account = account;
    this.customerId = customerId;
  }

  /** Starts a job for these posts, and returns its id. */
  String submit(Collection<String> postIds) {
    // Never repeated: X allows one job at a time, and would refuse the second.
    JsonNode job =
        account
            .client()
            .once(account.write("POST", ROUTE, "", Map.of("type", "tweets")))
            .successOrThrow()
            .json()
            .path("data");
    String id = job.path("id").asText();
    if (!id.matches("[0-9]{1,19}")) {
      throw new ProviderException("X POST " + ROUTE + " answered without the job's id");
    }
    var unused = transfer("PUT", job, "upload_url", String.join("\n", postIds) + "\n");
    return id;
  }

  /** The job's results, a line of JSON each, or null while it is at work. */
  @Nullable String results(String id) {
    JsonNode job =
        account
            .fetch(
                account.get(
                    ROUTE + "/{id}", id, Map.of("compliance_job.fields", "status,download_url")))
            .path("data");
    return switch (job.path("status").asText()) {
      case "created", "in_progress" -> null;
      case "complete" -> transfer("GET", job, "download_url", null);
      case "failed", "expired" -> throw new JobLostException(job.path("status").asText());
      default -> throw new ProviderException("X GET " + ROUTE + "/{id} gave no known status");
    };
  }

  // The address is signed and on another host, so it gets no key and is never stored or shown.
  private String transfer(String method, JsonNode job, String field, @Nullable String body) {
    Call call =
        new Call(
            customerId,
            "X " + method + " " + field,
            method,
            allowed(job.path(field).asText(), field),
            body == null ? Map.of() : Map.of("Content-Type", "text/plain"),
            body,
            TRANSFER);
    return account.client().once(call).successOrThrow().body();
  }

  private URI allowed(String address, String field) {
    try {
      URI uri = new URI(address);
      if (uri.getHost() != null
          && AddressGuard.allows(
              InetAddress.getByName(uri.getHost()),
              "https".equals(uri.getScheme()),
              !account.isHttps())) {
        return uri;
      }
    } catch (URISyntaxException | UnknownHostException e) {
      throw new ProviderException("the compliance job's " + field + " cannot be reached");
    }
    throw new ProviderException("the compliance job's " + field + " is no public https address");
  }

  /** The job will never have results, so its posts need another. */
  static final class JobLostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    JobLostException(String status) {
      super("X's compliance job ended as '" + status + "'");
    }
  }
}
