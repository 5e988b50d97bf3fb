package dev.xsr.cli.stack;

import static com.github.tomakehurst.wiremock.client.WireMock.badRequest;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.okXml;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.file;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Environment;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.json.Json;
import dev.xsr.core.secrets.Secret;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** --stack, with CloudFormation, Lambda and SSM mocked in front of the real tables and queues. */
class DeployedStackIT {
  private final Environment own =
      new Environment(
          Map.of(
              "XSR_CLOUDFORMATION_ENDPOINT",
              outsideUrl(""),
              "XSR_LAMBDA_ENDPOINT",
              outsideUrl("/lambda"),
              "XSR_SSM_ENDPOINT",
              outsideUrl("/ssm")));

  @BeforeEach
  void deploy() {
    String outputs =
        Template.read()
            .root()
            .path("Outputs")
            .propertyStream()
            .map(
                output ->
                    "<member><OutputKey>%s</OutputKey><OutputValue>the-%1$s</OutputValue></member>"
                        .formatted(output.getKey()))
            .collect(Collectors.joining());
    OUTSIDE.stubFor(
        post("/")
            .withFormParam("StackName", equalTo("prod"))
            .willReturn(
                okXml(
                    "<DescribeStacksResponse><DescribeStacksResult><Stacks><member><Outputs>"
                        + outputs
                        + "</Outputs></member></Stacks></DescribeStacksResult></DescribeStacksResponse>")));
    Map<String, String> variables = new HashMap<>(file().environment());
    variables.keySet().removeAll(List.of("XSR_SSM_ENDPOINT", "XSR_LOCAL"));
    variables.put("XSR_STACK", "prod");
    OUTSIDE.stubFor(
        get("/lambda/2015-03-31/functions/the-DrainerFunction/configuration")
            .willReturn(okJson(Json.write(Map.of("Environment", Map.of("Variables", variables))))));
  }

  @Test
  void itFindsTheTablesAndInvokesTheDrainerThroughTheOutputs() {
    TestCustomer customer = new TestCustomer();
    OUTSIDE.stubFor(
        post("/lambda/2015-03-31/functions/the-DrainerFunction/invocations")
            .withRequestBody(containing("3600"))
            .willReturn(
                okJson("{\"errorMessage\":\"it broke\"}")
                    .withHeader("X-Amz-Function-Error", "Unhandled")));

    DeployedStack stack = DeployedStack.connect("prod", own);

    assertThat(stack.url()).isEqualTo("the-Url");
    assertThat(stack.customer(customer.id).brand().terms()).containsExactly("Kettlebyte");
    assertThatThrownBy(
            () ->
                stack.invoke(
                    "DrainerFunction", new DrainRequest(Run.ENGAGEMENT, 3600L), DrainReport.class))
        .hasMessage("DrainerFunction failed: it broke");
  }

  @Test
  void aSecretIsRotatedInOneSecureStringUnderTheStacksPath() {
    OUTSIDE.stubFor(
        post(urlPathMatching("/ssm/?"))
            .withHeader("X-Amz-Target", containing("GetParameter"))
            .withRequestBody(containing("/xsr/prod/acme/xquik"))
            .willReturn(okJson("{\"Parameter\":{\"Value\":\"first\"}}")));
    OUTSIDE.stubFor(
        post(urlPathMatching("/ssm/?"))
            .withHeader("X-Amz-Target", containing("PutParameter"))
            .willReturn(okJson("{}")));

    DeployedStack.connect("prod", own)
        .services()
        .secrets()
        .set("acme", "xquik", "second", Secret.GRACE);

    JsonNode put =
        Json.tree(
            OUTSIDE
                .findAll(
                    postRequestedFor(urlPathMatching("/ssm/?"))
                        .withHeader("X-Amz-Target", containing("PutParameter")))
                .get(0)
                .getBody());
    assertThat(put.path("Name").asText()).isEqualTo("/xsr/prod/acme/xquik");
    assertThat(put.path("Type").asText()).isEqualTo("SecureString");
    assertThat(put.path("Value").asText())
        .contains("\"value\":\"second\"", "\"previous\":\"first\"");
  }

  @Test
  void aStackThatDoesNotExistIsNamed() {
    OUTSIDE.stubFor(
        post("/")
            .withFormParam("StackName", equalTo("typo"))
            .willReturn(
                badRequest()
                    .withBody(
                        "<ErrorResponse><Error><Code>ValidationError</Code><Message>Stack with id typo does not exist</Message></Error></ErrorResponse>")));

    assertThatThrownBy(() -> DeployedStack.connect("typo", own))
        .hasMessage("cannot reach stack typo: Stack with id typo does not exist");
  }
}
