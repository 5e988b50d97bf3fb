package dev.xsr.benchmarks.stack;

import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** The baseline for init time: the SQS client, Jackson and Powertools logging, and nothing else. */
public final class PlainHandler
    implements RequestHandler<APIGatewayV2HTTPEvent, APIGatewayV2HTTPResponse> {
  private static final Logger LOG = LoggerFactory.getLogger(PlainHandler.class);

  private final ObjectMapper json = new ObjectMapper();
  private final SqsClient sqs =
      SqsClient.builder()
          .httpClient(UrlConnectionHttpClient.create())
          .region(Region.US_EAST_1)
          .endpointOverride(URI.create(requireNonNull(System.getenv("XSR_SQS_ENDPOINT"))))
          .credentialsProvider(
              StaticCredentialsProvider.create(AwsBasicCredentials.create("local", "local")))
          .build();

  @Override
  public APIGatewayV2HTTPResponse handleRequest(APIGatewayV2HTTPEvent request, Context context) {
    return PowertoolsLogging.withLogging(
        context,
        () -> {
          String message = json.createObjectNode().put("body", request.getBody()).toString();
          sqs.sendMessage(
              send -> send.queueUrl(System.getenv("XSR_DLQ_MATCHES")).messageBody(message));
          LOG.info("queued");
          return APIGatewayV2HTTPResponse.builder().withStatusCode(200).build();
        });
  }
}
