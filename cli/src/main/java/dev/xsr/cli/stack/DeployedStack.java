package dev.xsr.cli.stack;

import dev.xsr.aws.Clients;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.core.json.Json;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.Output;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.InvokeResponse;

/** A stack on AWS, found through its CloudFormation outputs. */
final class DeployedStack implements Stack {
  private final Map<String, String> outputs;
  private final LambdaClient lambda;
  private final Services services;

  private DeployedStack(Map<String, String> outputs, LambdaClient lambda, Environment own) {
    this.outputs = outputs;
    this.lambda = lambda;
    // Every function has the same variables, so one of them describes the stack.
    Map<String, String> variables = new HashMap<>(own.variables());
    lambda
        .getFunctionConfiguration(get -> get.functionName(output("DrainerFunction")))
        .environment()
        .variables()
        .forEach(
            (name, value) -> {
              if (!value.isEmpty()) {
                variables.put(name, value);
              }
            });
    this.services = new Services(new Environment(variables), Clock.systemUTC());
  }

  /** Reaches the stack {@code name} with the credentials and region that {@code own} leads to. */
  static DeployedStack connect(String name, Environment own) {
    Clients clients = new Clients(own);
    try (CloudFormationClient stacks =
        clients.build(CloudFormationClient.builder(), "CLOUDFORMATION")) {
      Map<String, String> outputs =
          stacks
              .describeStacks(describe -> describe.stackName(name))
              .stacks()
              .get(0)
              .outputs()
              .stream()
              .collect(Collectors.toMap(Output::outputKey, Output::outputValue));
      // An invocation may take as long as Lambda allows, and a retry would run it twice.
      LambdaClient lambda =
          clients
              .aim(LambdaClient.builder(), "LAMBDA")
              .httpClientBuilder(LongCalls.client())
              .overrideConfiguration(
                  settings -> settings.retryStrategy(AwsRetryStrategy.doNotRetry()))
              .build();
      return new DeployedStack(outputs, lambda, own);
    } catch (SdkException e) {
      throw UnreachableException.of(name, e, own);
    }
  }

  @Override
  public Services services() {
    return services;
  }

  @Override
  public String url() {
    return output("Url");
  }

  @Override
  public <T> T invoke(String function, Object input, Class<T> answer) {
    InvokeResponse got =
        lambda.invoke(
            invoke ->
                invoke
                    .functionName(output(function))
                    .payload(SdkBytes.fromUtf8String(Json.write(input))));
    if (got.functionError() != null) {
      throw new IllegalStateException(
          function
              + " failed: "
              + Json.tree(got.payload().asByteArray()).path("errorMessage").asText());
    }
    return Json.read(got.payload().asUtf8String(), answer);
  }

  @Override
  public String settingsChanged() {
    return "within " + Services.CACHE_LIFETIME.toSeconds() + " s";
  }

  private String output(String key) {
    String value = outputs.get(key);
    if (value == null) {
      throw new IllegalStateException(
          "the stack has no output " + key + "; is it a deployed X Stream Router?");
    }
    return value;
  }
}
