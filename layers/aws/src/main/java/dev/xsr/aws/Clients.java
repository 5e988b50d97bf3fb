package dev.xsr.aws;

import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.http.SdkHttpClient;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;

/** Builds SDK clients on one light HTTP client. */
public final class Clients {
  /** Providers wait ten seconds for the webhook's answer, so a call must give up sooner. */
  private static final Duration CALL_TIMEOUT = Duration.ofSeconds(8);

  static {
    // The JDK keeps five idle connections to a host. Calls that overlap would keep opening more.
    System.getProperties().putIfAbsent("http.maxConnections", "64");
  }

  private final Environment environment;
  private final Duration callTimeout;
  private final Lazy<SdkHttpClient> http;

  public Clients(Environment environment) {
    this.environment = environment;
    this.callTimeout =
        environment
            .find("XSR_CALL_SECONDS")
            .map(Long::parseLong)
            .map(Duration::ofSeconds)
            .orElse(CALL_TIMEOUT);
    this.http =
        new Lazy<>(
            () ->
                UrlConnectionHttpClient.builder()
                    .connectionTimeout(callTimeout.dividedBy(4))
                    .socketTimeout(callTimeout.dividedBy(2))
                    .build());
  }

  /** Finishes {@code builder}, with timeouts and retries that suit a short call. */
  public <B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> C build(
      B builder, String service) {
    return aim(builder, service)
        .httpClient(http.get())
        .overrideConfiguration(
            settings ->
                settings
                    .apiCallTimeout(callTimeout)
                    .retryStrategy(
                        AwsRetryStrategy.standardRetryStrategy().toBuilder()
                            .maxAttempts(4)
                            .build()))
        .build();
  }

  /**
   * Where {@code XSR_<service>_ENDPOINT} is set, the client goes there with dummy credentials and
   * no chain goes looking. Otherwise it takes the SDK's default chain, since the environment-only
   * provider does not work under SnapStart.
   */
  public <B extends AwsClientBuilder<B, ?>> B aim(B builder, String service) {
    Optional<String> endpoint = environment.find("XSR_" + service + "_ENDPOINT");
    if (endpoint.isPresent()) {
      builder
          .endpointOverride(URI.create(endpoint.get()))
          .region(Region.US_EAST_1)
          .credentialsProvider(
              StaticCredentialsProvider.create(AwsBasicCredentials.create("local", "local")));
    }
    environment.find("AWS_REGION").map(Region::of).ifPresent(builder::region);
    return builder;
  }
}
