package dev.xsr.providers.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdviceTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          401 | {'error':'unauthenticated'}                            | store a new one
          401 | {'error':'x_auth_failure'}                             | connect the X account again
          403 | {'error':{'code':'account_needs_reauth'}}              | connect the X account again
          403 | {'error':'api_key_paused'}                             | the key is paused
          403 | {'error':'forbidden','requiredScope':'monitors'}       | lacks a scope
          403 | {'detail':'You have not been mentioned by the author'} | reply by hand
          429 | {'type':'https://api.x.com/2/problems/usage-capped'}   | monthly cap
          429 | {'error':'too_many_streams'}                           | five streams
          429 | {'error':'rate_limit_exceeded'}                        | rate limit is used up
          """)
  void theRemedyFollowsTheErrorsCode(int status, String body, String remedy) {
    Call call = Call.get("acme", "GET /", URI.create("http://127.0.0.1/"), Map.of());

    assertThat(Advice.of(call, status, body.replace('\'', '"'))).contains(remedy);
  }
}
