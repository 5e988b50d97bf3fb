package dev.xsr.api.http;

import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import dev.xsr.aws.lambda.Http;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.feed.QuerySearch;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.rules.RuleSyntaxException;
import dev.xsr.core.spelling.Lengths;
import dev.xsr.core.tokens.Token;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request that may go where it is going. Each reader refuses bad input by naming the cause. */
public final class Request {
  /** How long a bounded read may go on, well inside the gateway's 30 seconds. */
  private static final int WORK_MILLIS = 10_000;

  private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59Z");

  private final APIGatewayV2HTTPEvent event;
  private final Map<String, String> headers;
  private final Map<String, String> path;
  private final @Nullable Token token;
  private final @Nullable Customer customer;
  private final Context context;
  private final Instant now;
  private final int stopAt;

  Request(
      APIGatewayV2HTTPEvent event,
      Map<String, String> headers,
      Map<String, String> path,
      @Nullable Token token,
      @Nullable Customer customer,
      Context context,
      Instant now) {
    this.now = now;
    this.event = event;
    this.headers = headers;
    this.path = path;
    this.token = token;
    this.customer = customer;
    this.context = context;
    this.stopAt = context.getRemainingTimeInMillis() - WORK_MILLIS;
  }

  public Token token() {
    return requireNonNull(token, "this route takes no token");
  }

  /** The customer that the path names, as recent as the cache allows. */
  public Customer customer() {
    return requireNonNull(customer, "this route names no customer");
  }

  public String customerId() {
    return path("customer");
  }

  /** The post that the path names. */
  public String tweetId() {
    if (!Post.isId(path("tweetId"))) {
      throw new Problem(404, "That is not a post's id.");
    }
    return path("tweetId");
  }

  public String path(String name) {
    return requireNonNull(path.get(name), name);
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(headers.get(name));
  }

  Context context() {
    return context;
  }

  /** The name that the gateway was reached by, with its port. */
  public String host() {
    return String.valueOf(event.getRequestContext().getDomainName());
  }

  /** Whether work that can stop early and be resumed should go on. */
  public boolean hasTime() {
    return context.getRemainingTimeInMillis() > stopAt;
  }

  /** A parameter of the query. A blank one counts as absent. */
  public Optional<String> query(String name) {
    return Optional.ofNullable(event.getQueryStringParameters())
        .map(all -> all.get(name))
        .filter(value -> !value.isBlank());
  }

  /** The parameter {@code query}, in the syntax of rules. A refusal has the {@code column}. */
  public Optional<QuerySearch> search() {
    return query("query").map(Request::search);
  }

  /** Parses a search that a request holds. */
  public static QuerySearch search(String typed) {
    try {
      return QuerySearch.parse(typed);
    } catch (RuleSyntaxException e) {
      throw new Problem(400, "query: " + e.getMessage()).with("column", e.column());
    }
  }

  /** {@code limit}: 1 or more. More than {@code most} gives {@code most}. */
  public int limit(int usual, int most) {
    String given = query("limit").orElse(Integer.toString(usual));
    if (!given.matches("0*[1-9]\\d{0,8}")) {
      throw new Problem(400, "limit must be a whole number from 1 to " + most + ".");
    }
    return Math.min(Integer.parseInt(given), most);
  }

  /** A parameter that must be one of {@code values}, each as JSON writes it. */
  public <T> Optional<T> choice(String name, List<T> values) {
    return query(name)
        .map(
            given ->
                values.stream()
                    .filter(value -> Json.mapper().valueToTree(value).asText().equals(given))
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new Problem(
                                400, name + " must be one of " + Json.write(values) + ".")));
  }

  /** When the request came. A time such as {@code 24h} counts back from this. */
  public Instant now() {
    return now;
  }

  /** A time with an offset; a date, for its start in UTC; or {@code 24h}, for that long ago. */
  public Optional<Instant> time(String name) {
    return query(name)
        .map(
            given ->
                Lengths.read(given)
                    .map(now::minus)
                    .or(() -> parseTime(given))
                    .filter(time -> !time.isBefore(Instant.EPOCH) && !time.isAfter(LAST_TIME))
                    .orElseThrow(
                        () ->
                            new Problem(
                                400,
                                name
                                    + " must be a time like 2026-10-02T09:15:00Z, a date, or 24h for that long ago; from 1970 on.")));
  }

  /** The JSON body as a record, whose constructor may refuse it. No body is {@code {}}. */
  public <T> T body(Class<T> shape) {
    return Bodies.read(Http.body(event), shape);
  }

  /** For a body's constructor. */
  public static <T> T required(String name, @Nullable T value) {
    if (value == null) {
      throw new IllegalArgumentException(name + " is missing");
    }
    return value;
  }

  private static Optional<Instant> parseTime(String given) {
    try {
      // A + that the caller did not escape arrives as a space.
      return Optional.of(
          OffsetDateTime.parse(given.length() == 10 ? given + "T00:00Z" : given.replace(' ', '+'))
              .toInstant());
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
