package dev.xsr.cli.doctor;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.absent;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.okXml;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.xsr;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks of AWS meet mocks here, and an emulator's whole stack in the rehearsal. */
class DoctorIT {
  private final TestCustomer customer = new TestCustomer();
  private final String aws = "/aws-" + customer.id;

  @Test
  void aCustomerThatWorksHasNothingToMendAndNothingIsWritten() {
    customer.mention();
    key("good-" + customer.id, okJson("{\"monitors\":[]}"));

    try (FaultProxy proxy = new FaultProxy()) {
      assertThat(
              new CustomerChecks(proxy.services(), TestStack.stack().customer(customer.id)).all())
          .filteredOn(finding -> finding.result() == Finding.Result.OK)
          .extracting(Finding::check)
          .contains("secrets", "keys");
      assertThat(proxy.calls).isNotEmpty().noneMatch(FaultProxy.Call::isWrite);
    }
    assertThat(xsr("doctor", "--customer", customer.id).out())
        .containsPattern("ok +routes")
        .contains(customer.id + ": Xquik accepts the key.");
  }

  @Test
  void eachMissingSecretAndRefusedKeyComesWithItsFix() {
    customer.apply(
        """
        sources: [{id: xquik, scheme: xquik}, {id: second, scheme: x}]
        destinations: [{id: agent, kind: webhook, url: "%s", when: [urgent]}]
        replies: {via: x}
        """
            .formatted(outsideUrl(aws)));
    key(
        "revoked-" + customer.id,
        aResponse().withStatus(401).withBody("{\"error\":\"unauthenticated\"}"));

    TestStack.Result result = xsr("doctor", "--customer", customer.id);

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "'xsr secret set " + customer.id + " second'",
            "'xsr secret set " + customer.id + " agent'",
            "'xsr auth x " + customer.id + "'",
            "The key for Xquik did not work",
            "The source xquik has never delivered")
        .doesNotContain("revoked-", "All is well");
  }

  @Test
  void aFailingDestinationAndASilentSourceAreFound() {
    customer.apply(
        "destinations: [{id: agent, kind: webhook, url: '%s', when: [urgent]}]"
            .formatted(outsideUrl(aws)));
    customer.secret("agent", "whsec_" + "A".repeat(32));
    OUTSIDE.stubFor(post(aws).willReturn(aResponse().withStatus(503)));
    customer.urgentMention();

    eventually()
        .untilAsserted(
            () ->
                assertThat(xsr("doctor", "--json", "--customer", customer.id).json())
                    .filteredOn(finding -> finding.path("result").asText().equals("failed"))
                    .anyMatch(
                        finding ->
                            finding
                                .path("message")
                                .asText()
                                .contains("agent is failing: HTTP 503")));
    OUTSIDE.stubFor(post(aws).willReturn(aResponse().withStatus(204)));

    Services later = TestStack.servicesAt(Clock.offset(Clock.systemUTC(), Duration.ofDays(3)));
    assertThat(new CustomerChecks(later, TestStack.stack().customer(customer.id)).all())
        .anyMatch(finding -> finding.message().contains("has delivered nothing since"));
  }

  @Test
  void aStackThatIsNotRunningIsAFinding(@TempDir Path empty) {
    TestStack.Result result = Commands.run("", "doctor", "--data", empty.toString());

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.out())
        .contains("No local stack is running", "Fix: Start one with 'xsr local'");
  }

  @Test
  void aFirstDeploymentsMistakesAreAllFoundInOnePass() {
    deploy();
    answer("/account-settings/?", "{\"AccountLimit\":{\"UnreservedConcurrentExecutions\":10}}");
    answer("/configuration", "{\"State\":\"Inactive\"}");
    answer("/event-source-mappings/.*", mapping("Disabled"));
    answer("/schedules/.*", "{\"State\":\"DISABLED\"}");
    subscription("PendingConfirmation");

    assertThat(checks())
        .filteredOn(finding -> finding.result() == Finding.Result.FAILED && finding.fix() != null)
        .extracting(Finding::check)
        .containsExactly("quota", "functions", "mappings", "schedules", "alarms");
  }

  @Test
  void aCheckThatIsDeniedIsNotPassedAndStopsNoOther() {
    deploy();
    assertThat(checks()).allMatch(finding -> finding.result() == Finding.Result.OK);

    OUTSIDE.stubFor(
        any(urlPathMatching(aws + "/schedules/.*")).willReturn(aResponse().withStatus(403)));
    OUTSIDE.stubFor(
        any(urlPathMatching(aws + ".*/configuration")).willReturn(aResponse().withStatus(404)));

    assertThat(checks())
        .filteredOn(finding -> finding.result() != Finding.Result.OK)
        .extracting(finding -> finding.result() + " " + finding.check())
        .containsExactly("FAILED deployment", "UNKNOWN schedules");
  }

  private void key(String value, ResponseDefinitionBuilder answer) {
    customer.secret("xquik-api-key", value);
    OUTSIDE.stubFor(
        get(urlPathMatching("/xquik/.*"))
            .withHeader("x-api-key", equalTo(value))
            .willReturn(answer));
  }

  private List<Finding> checks() {
    Environment environment =
        new Environment(TestStack.file().environment())
            .with("XSR_CLOUDFORMATION_ENDPOINT", outsideUrl(""))
            .with("XSR_SNS_ENDPOINT", outsideUrl(""))
            .with("XSR_LAMBDA_ENDPOINT", outsideUrl(aws))
            .with("XSR_SCHEDULER_ENDPOINT", outsideUrl(aws));
    return new DeploymentChecks(new Services(environment, Clock.systemUTC())).all();
  }

  private void deploy() {
    query(
        "DescribeStacks",
        "<Stacks><member><StackStatus>CREATE_COMPLETE</StackStatus></member></Stacks>");
    query(
        "ListStackResources",
        Stream.of(
                "Lambda::Alias",
                "Lambda::EventSourceMapping",
                "Scheduler::Schedule",
                "SNS::Topic",
                "DynamoDB::Table")
            .map(
                "<member><ResourceType>AWS::%s</ResourceType><LogicalResourceId>It</LogicalResourceId><PhysicalResourceId>it</PhysicalResourceId></member>"
                    ::formatted)
            .collect(
                Collectors.joining("", "<StackResourceSummaries>", "</StackResourceSummaries>")));
    answer("/account-settings/?", "{\"AccountLimit\":{\"UnreservedConcurrentExecutions\":1000}}");
    answer("/concurrency", "{}");
    answer("/configuration", "{\"State\":\"Active\"}");
    answer("/event-source-mappings/.*", mapping("Enabled"));
    answer("/schedules/.*", "{\"State\":\"ENABLED\"}");
    subscription("arn:aws:sns:us-east-1:123456789012:alarms:1");
  }

  private static String mapping(String state) {
    return """
        {"State": "%s", "EventSourceArn": "arn:aws:sqs:us-east-1:1:xsr-local-MatchesQueue",
         "ScalingConfig": {"MaximumConcurrency": 20}}"""
        .formatted(state);
  }

  private void subscription(String arn) {
    query(
        "ListSubscriptionsByTopic",
        "<Subscriptions><member><Endpoint>ops@example.com</Endpoint><SubscriptionArn>"
            + arn
            + "</SubscriptionArn></member></Subscriptions>");
  }

  private void answer(String pathEnd, String json) {
    OUTSIDE.stubFor(get(urlPathMatching(aws + ".*" + pathEnd)).willReturn(okJson(json)));
  }

  private void query(String action, String result) {
    OUTSIDE.stubFor(
        post("/")
            .withFormParam("Action", equalTo(action))
            .withFormParam("StackName", absent().or(equalTo("xsr-local")))
            .willReturn(
                okXml(
                    "<%1$sResponse><%1$sResult>%2$s</%1$sResult></%1$sResponse>"
                        .formatted(action, result))));
  }
}
