package dev.xsr.api.http;

import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.aws.Services;
import dev.xsr.aws.lambda.Http;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.InvalidSettingsException;
import dev.xsr.core.inbox.Views;
import dev.xsr.core.metrics.LogContext;
import dev.xsr.core.replies.NoSuchReplyException;
import dev.xsr.core.replies.ReplyConflictException;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Token;
import dev.xsr.core.tokens.Tokens;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;

/** The one way in: no handler runs before the origin, token, customer and role are checked. */
public final class Endpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Endpoints.class);
  private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");

  private final Services services;
  private final List<Endpoint> all;

  public Endpoints(Services services, List<Endpoint> all) {
    this.services = services;
    this.all = List.copyOf(all);
  }

  public List<Endpoint> all() {
    return all;
  }

  /** Answers every request, whatever goes wrong. */
  public APIGatewayV2HTTPResponse answer(APIGatewayV2HTTPEvent event, Context context) {
    Answer answer;
    try {
      answer = route(event, context);
    } catch (Problem problem) {
      answer = problem.answer();
    } catch (InvalidSettingsException e) {
      answer = new Problem(422, e.getMessage()).with("line", e.line()).answer();
    } catch (NoSuchReplyException e) {
      answer = new Problem(404, e.getMessage()).answer();
    } catch (ReplyConflictException e) {
      answer = new Problem(409, e.getMessage()).answer();
    } catch (Views.BehindException e) {
      answer = new Problem(503, e.getMessage()).header("retry-after", "1").answer();
    } catch (IllegalArgumentException e) {
      answer = new Problem(400, e.getMessage()).answer();
    } catch (RuntimeException e) {
      LOG.error("the request failed", e);
      services.metrics().count("ApiErrors");
      answer =
          (e instanceof SdkException
                  ? new Problem(503, "The router's storage did not answer. Try again.")
                      .header("retry-after", "2")
                  : new Problem(
                      500,
                      "The request failed. The api function's log has the cause under "
                          + context.getAwsRequestId()
                          + "."))
              .answer();
    }
    return answer.toResponse();
  }

  private Answer route(APIGatewayV2HTTPEvent event, Context context) {
    // The proxy parameter is the path without a stage's prefix.
    String path = "/" + Http.pathParameter(event, "proxy");
    String method = event.getRequestContext().getHttp().getMethod().replace("HEAD", "GET");
    List<Endpoint> here = all.stream().filter(each -> each.parameters(path).isPresent()).toList();
    Endpoint endpoint =
        here.stream()
            .filter(each -> each.method().equals(method))
            .findFirst()
            .orElseThrow(() -> unrouted(here));
    Map<String, String> parameters = endpoint.parameters(path).orElseThrow();
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(requireNonNullElse(event.getHeaders(), Map.of()));
    if (!method.equals("GET") && isCrossOrigin(headers)) {
      throw new Problem(403, "A page of another origin may not change anything here.");
    }
    Role role = endpoint.role();
    String customerId = parameters.get("customer");
    Token token = role == null ? null : authorize(headers, role, customerId);
    Customer customer = token == null || customerId == null ? null : customer(customerId);
    try (LogContext unused =
        LogContext.of(customer == null ? "" : customer.id(), context.getAwsRequestId())) {
      Answer answer =
          endpoint
              .handler()
              .apply(
                  new Request(
                      event,
                      headers,
                      parameters,
                      token,
                      customer,
                      context,
                      services.clock().instant()));
      if (token != null && role != Role.READ && !method.equals("GET")) {
        LOG.info("{} {} by token {}", method, endpoint.path(), token.id());
      }
      return answer;
    }
  }

  private Token authorize(Map<String, String> headers, Role needed, @Nullable String customerId) {
    Matcher bearer = BEARER.matcher(headers.getOrDefault("authorization", ""));
    if (!bearer.matches()) {
      throw unauthorized("Send a token as 'Authorization: Bearer TOKEN'.");
    }
    Token token =
        new Tokens(services.state(), services.clock())
            .verify(bearer.group(1))
            .orElseThrow(
                () ->
                    unauthorized(
                        "The token is unknown or revoked, or has expired. 'xsr token create' makes one."));
    // The same for a neighbour as for a name that nobody has.
    if (customerId != null && !token.reaches(customerId)) {
      throw new Problem(403, "The token belongs to another customer.");
    }
    if (!token.role().includes(needed)) {
      throw new Problem(
          403,
          "This needs the "
              + needed.label()
              + " role, and the token's is "
              + token.role().label()
              + ".");
    }
    return token;
  }

  private Customer customer(String id) {
    return services
        .customers()
        .find(id)
        .orElseThrow(
            () -> new Problem(404, "There is no such customer. 'xsr customer apply' adds one."));
  }

  // Browsers send these headers and pages cannot forge them. Other clients send neither.
  private static boolean isCrossOrigin(Map<String, String> headers) {
    String site = headers.get("sec-fetch-site");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    String origin = headers.get("origin");
    return origin != null
        && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(headers.get("host"));
  }

  private static Problem unauthorized(String detail) {
    return new Problem(401, detail).header("www-authenticate", "Bearer");
  }

  private static Problem unrouted(List<Endpoint> samePath) {
    String methods = samePath.stream().map(Endpoint::method).collect(Collectors.joining(", "));
    return samePath.isEmpty()
        ? new Problem(404, "There is no such route. /openapi.yaml lists them.")
        : new Problem(405, "This route takes " + methods + ".").header("allow", methods);
  }
}
