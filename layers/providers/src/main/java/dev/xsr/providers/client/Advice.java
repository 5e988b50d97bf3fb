package dev.xsr.providers.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.text.Cut;
import java.util.List;
import java.util.Optional;

/** Puts a provider's answer into words that say what to do next. */
public final class Advice {
  private static final int MAX_DETAIL = 300;
  private static final List<String> DETAILS =
      List.of(
          "/detail",
          "/message",
          "/error/message",
          "/errors/0/detail",
          "/errors/0/message",
          "/error",
          "/title",
          "/errors/0/title");

  private static final List<String> CODES =
      List.of("/error/code", "/error", "/type", "/errors/0/type");

  private Advice() {}

  /** Describes an answer to {@code call}, leaving out any credential that the body echoes. */
  public static String of(Call call, int status, String body) {
    String answered = call.endpoint() + " answered " + status;
    if (status / 100 == 2) {
      return answered;
    }
    JsonNode error = json(body);
    String detail = call.hideSecrets(detail(error));
    detail = Cut.at(detail, MAX_DETAIL).replaceAll("\\p{Cc}", " ");
    return answered
        + (detail.isEmpty() ? "" : " (" + detail + ")")
        + remedy(error).orElseGet(() -> remedy(call, status));
  }

  static JsonNode json(String body) {
    try {
      return Json.tree(body.getBytes(UTF_8));
    } catch (InvalidJsonException e) {
      return Json.mapper().missingNode();
    }
  }

  private static String detail(JsonNode error) {
    return first(error, DETAILS);
  }

  private static String first(JsonNode error, List<String> pointers) {
    return pointers.stream()
        .map(error::at)
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .findFirst()
        .orElse("");
  }

  /** One status stands for several faults, which the error's code tells apart. */
  private static Optional<String> remedy(JsonNode error) {
    if (detail(error).matches("(?s).*(not been mentioned|summoned).*")) {
      return Optional.of(
          "; X lets an app reply only to an author who mentioned or quoted the account: reply by hand");
    }
    String code = first(error, CODES);
    return Optional.ofNullable(
        switch (code.substring(code.lastIndexOf('/') + 1)) {
          case "x_auth_failure", "account_needs_reauth" ->
              "; the key is good, but Xquik's session with X has ended: connect the X account again in Xquik's dashboard";
          case "api_key_paused" -> "; the key is paused: resume it in Xquik's dashboard";
          case "too_many_streams" -> "; the account has five streams open: close one";
          case "x_daily_limit" -> "; the X account has reached its daily limit of posts";
          case "search_unavailable", "x_account_protected" ->
              "; X will not run this search: change the rule";
          case "usage-capped" ->
              "; the project has reached its monthly cap of posts: wait for the next billing cycle, or change the plan";
          default ->
              error.findValue("requiredScope") == null
                  ? null
                  : "; the key lacks a scope: make one that has 'monitors', and 'write' for replies";
        });
  }

  private static String remedy(Call call, int status) {
    return switch (status) {
      case 400 ->
          "; the request was refused as it stands: check the rules and terms in the customer file";
      case 401 ->
          "; the key is wrong or revoked: store a new one with 'xsr secret set "
              + call.customerId()
              + " NAME'";
      case 402 -> "; the account is out of credit: top it up with the provider";
      case 403 ->
          "; the key may not do this: check the plan, the app's permissions and that the account is connected";
      case 429 -> "; the rate limit is used up";
      default -> status >= 500 ? "; the provider is failing: try again later" : "";
    };
  }
}
