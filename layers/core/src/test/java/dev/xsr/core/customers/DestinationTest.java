package dev.xsr.core.customers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.delivery.Audience;
import dev.xsr.core.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestinationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      destinations: [{id: a}] | kind is missing
      destinations: [{id: a, kind: webhook}] | url is missing
      destinations: [{id: a, kind: webhook, url: 'http://agent.example/t0ken'}] | must start with https://
      destinations: [{id: a, kind: webhook, url: 'http://127.0.0.1.example/'}] | must start with https://
      destinations: [{id: a, kind: webhook, url: 'https://me:t0ken@agent.example/'}] | no user or password
      destinations: [{id: a, kind: slack, url: 'https://agent.example/ t0ken'}] | url cannot be read
      destinations: [{id: a, kind: slack, when: [noise]}] | lead_signal
      destinations: [{id: a, kind: slack, bus: agents}] | has no 'bus'
      destinations: [{id: a, kind: slack, timeoutSeconds: 61}] | from 1 to 60
      destinations: [{id: a, kind: eventbridge}] | bus is missing
      destinations: [{id: a, kind: sms, to: '07700 900123', from: Acme}] | country code
      destinations: [{id: a, kind: sms, to: '447700900123', from: Acme, when: competitor}] | only urgent and alert
      retries: {firstDelaySeconds: 60, maxDelaySeconds: 30} | maxDelaySeconds must be from 60
      batches: {size: 0} | size must be from 1 to 200
      """)
  void aMistakeIsNamedWithItsLineAndNoAddressIsRepeated(String section, String problem) {
    assertThatThrownBy(() -> parse(section))
        .hasMessageStartingWith("line 3")
        .hasMessageContaining(problem)
        .hasMessageNotContaining("t0ken");
  }

  @Test
  void settingsOpenAgainAsTheyWereStored() {
    Customer customer =
        parse(
            "destinations: [{id: a, kind: slack, retries: {attempts: 2}}, {id: b, kind: sms, to: 447700900123, from: Acme}]");

    assertThat(Json.read(Json.write(customer), Customer.class).destinations())
        .isEqualTo(customer.destinations());
    assertThat(Audience.of(customer, Destination.Topic.BRAND_MENTION)).containsExactly("a");
    assertThat(Audience.ofUrgent(customer)).containsExactly("a", "b");
  }

  private static Customer parse(String section) {
    return CustomerFile.parse("id: acme\nbrand: {terms: [Acme]}\n" + section).customer();
  }
}
