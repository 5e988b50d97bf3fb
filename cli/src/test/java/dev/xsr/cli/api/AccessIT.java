package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.api.ApiHandler;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every route against every role and a neighbouring customer. */
class AccessIT {
  private static final TestCustomer OURS =
      new TestCustomer("destinations: [{id: team, kind: slack, when: [competitor]}]");
  private static final TestCustomer NEIGHBOUR = new TestCustomer();
  private static final List<String> ROLES = List.of("read", "agent", "operator", "admin");
  private static final Map<String, Api> CALLERS =
      ROLES.stream()
          .collect(
              Collectors.toMap(
                  role -> role,
                  role -> role.equals("admin") ? Api.admin(OURS) : Api.as(OURS, role)));
  private static final Api NEXT_DOOR = new Api(OURS.id, Api.as(NEIGHBOUR, "operator").token);
  private static final String POST = OURS.urgentMention();

  // Method, route, least role, body. Written out, so that a change to a route's role fails here.
  private static final String TABLE =
      """
      GET  /v1/me                          read
      POST /v1/reads                       read     {"paths": ["/v1/me"]}
      GET  /v1/customers                   read
      POST /v1/customers                   admin    {"text": "{id: ID, brand: {terms: [A]}}"}
      GET  /v1/tokens                      admin
      POST /v1/tokens                      admin    {"role": "read", "customerIds": ["ID"]}
      POST /v1/tokens/revoke               admin    {"id": "0123456789abcdef"}
      GET  /v1/status                      admin
      GET  /v1/dead-letters                admin
      POST /v1/dead-letters/redrive        admin    {"ids": []}
      GET  {c}/events                      read
      GET  {c}/export                      read
      GET  {c}/tweets/{tweetId}            read
      POST {c}/tweets/{tweetId}/correction operator {"bucket": "brand_mention"}
      GET  {c}/tweets/{tweetId}/words      read
      GET  {c}/review                      read
      GET  {c}/learning                    read
      PUT  {c}/learning                    operator {"enabled": true}
      POST {c}/learning/train              operator
      POST {c}/learning/rollback           operator
      GET  {c}/unconsumed                  read
      POST {c}/consumed                    agent    {"batchId": "b", "eventIds": []}
      GET  {c}/statistics                  read
      GET  {c}/insight                     read
      GET  {c}/report                      read
      GET  {c}/settings                    read
      PUT  {c}/settings                    operator {"text": "{id: ID, brand: {terms: [A]}}", "version": 999}
      PATCH {c}/settings                   operator {"changes": []}
      GET  {c}/settings/revisions          read
      GET  {c}/settings/revisions/{revision} read
      GET  {c}/setup                       read
      PUT  {c}/secrets/{name}              admin    {"value": "key"}
      POST {c}/sync                        admin    {"version": 999}
      POST {c}/test-post                   operator {"text": "The bus is here"}
      GET  {c}/searches                    read
      POST {c}/searches                    operator {"name": "bags", "query": "bag"}
      POST {c}/searches/remove             operator {"name": "bags"}
      POST {c}/settings/check              read     {"text": "{id: ID, brand: {terms: [A]}}"}
      POST {c}/settings/preview            read     {"text": "{id: ID, brand: {terms: [A]}}"}
      POST {c}/classify                    read     {"text": "Kettlebyte"}
      POST {c}/pause                       admin
      POST {c}/resume                      admin
      POST {c}/mutes                       operator {"author": "pest"}
      GET  {c}/replies                     read
      GET  {c}/replies/{tweetId}           read
      PUT  {c}/replies/{tweetId}/draft     agent    {"text": "Sorry"}
      POST {c}/replies/{tweetId}/approve   operator {"text": "Sorry"}
      POST {c}/replies/{tweetId}/reject    operator {}
      POST {c}/replies/{tweetId}/published operator {}
      POST {c}/replies/{tweetId}/not-published operator {}
      GET  {c}/replies/{tweetId}/conversation read
      POST {c}/replies/{tweetId}/notes     agent    {"note": "Asked billing"}
      POST {c}/replies/dismiss             operator {"tweetIds": []}
      POST {c}/replies/restore             operator {"tweetIds": []}
      POST {c}/replies/assign              operator {"tweetIds": []}
      GET  {c}/inbox                       read
      GET  {c}/inbox/changes               read
      GET  {c}/inbox/ids                   read
      GET  {c}/inbox/team                  read
      POST {c}/reply-length                read     {"text": "Sorry"}
      GET  {c}/provenance                  read
      GET  {c}/status                      read
      POST {c}/destinations/{destination}/test operator {}
      GET  {c}/destinations/{destination}/test/{batchId} operator
      POST {c}/destinations/{destination}/retry operator {}
      GET  {c}/dead-letters                read
      POST {c}/dead-letters/redrive        operator {"ids": []}
      """;

  @BeforeAll
  static void awaitTheReplyQueue() {
    TestStack.eventually().until(() -> OURS.history(POST).size() > 1);
  }

  record Row(String method, String route, String role, String body) {
    // Here, so that another test can list the routes without making these customers.
    static Stream<Row> all() {
      return TABLE
          .lines()
          .map(line -> line.split(" +", 4))
          .map(
              cells ->
                  new Row(
                      cells[0],
                      cells[1].replace("{c}", "/v1/customers/{customer}"),
                      cells[2],
                      cells.length > 3 ? cells[3] : null));
    }

    Api.Got by(Api caller, String... headers) {
      return caller.send(
          method, path(OURS.id), body == null ? null : body.replace("ID", OURS.id), headers);
    }

    String path(String customerId) {
      return route
          .replace("{customer}", customerId)
          .replace("{tweetId}", POST)
          .replace("{revision}", "1")
          .replace("{destination}", "team")
          .replace("{batchId}", "test-" + UUID.randomUUID())
          .replace("{name}", "x-bearer-token");
    }

    String signature() {
      return method + " " + route + " " + role;
    }
  }

  static Stream<Row> table() {
    return Row.all();
  }

  @ParameterizedTest
  @MethodSource("table")
  void aRouteOpensToItsRoleAndAboveOfItsOwnCustomer(Row row) {
    for (String role : ROLES) {
      Api.Got got = row.by(CALLERS.get(role));
      if (ROLES.indexOf(role) < ROLES.indexOf(row.role())) {
        got.isProblem(403, "needs the " + row.role() + " role");
      } else {
        // A change may meet what the role before it did.
        assertThat(got.status())
            .as(role + ": " + got.body())
            .isIn(row.method().equals("GET") ? List.of(200) : List.of(200, 409));
      }
    }
    row.by(new Api(OURS.id, null)).isProblem(401, "Send a token");
    row.by(new Api(OURS.id, "xsr_" + OURS.id + "." + "A".repeat(43)))
        .isProblem(401, "unknown or revoked");
    if (row.route().contains("{customer}")) {
      row.by(NEXT_DOOR).isProblem(403, "another customer");
    }
    if (!row.method().equals("GET")) {
      row.by(CALLERS.get("admin"), "Origin", "https://elsewhere.example")
          .isProblem(403, "another origin");
      row.by(CALLERS.get("admin"), "Sec-Fetch-Site", "same-site").isProblem(403, "another origin");
    }
  }

  @Test
  void theTableTheHandlerAndTheOpenApiFileListTheSameRoutes() {
    List<String> expected = table().map(Row::signature).toList();

    assertThat(
            new ApiHandler(TestStack.stack().services())
                .endpoints().stream()
                    .filter(
                        endpoint ->
                            endpoint.role() != null
                                || endpoint.path().startsWith("/v1")
                                || !endpoint.method().equals("GET"))
                    .map(
                        endpoint ->
                            endpoint.method()
                                + " "
                                + endpoint.path()
                                + " "
                                + endpoint.role().label()))
        .containsExactlyInAnyOrderElementsOf(expected);
    assertThat(
            OpenApi.OPERATIONS.stream()
                .filter(operation -> operation.path().startsWith("/v1"))
                .map(
                    operation ->
                        operation.method()
                            + " "
                            + operation.path()
                            + " "
                            + operation.description().path("x-role").asText()))
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  @Test
  void theOpenApiCheckRefusesAFieldThatIsMissingOrUndescribed() {
    JsonNode schema = OpenApi.FILE.at("/components/schemas/Token");
    ObjectNode token = (ObjectNode) CALLERS.get("read").get("/v1/me").ok();

    assertThat(OpenApi.violations(schema, token.deepCopy().put("sha256", "00"))).hasSize(1);
    assertThat(OpenApi.violations(schema, token.without("role"))).hasSize(1);
  }

  @Test
  void noGetScansATableOrWritesAnythingButARollup() {
    try (FaultProxy proxy = new FaultProxy()) {
      Services services = proxy.services();
      table()
          .filter(row -> row.method().equals("GET"))
          .forEach(
              row ->
                  assertThat(
                          Seeds.call(services, "GET", row.path(OURS.id), Map.of(), null)
                              .getStatusCode())
                      .isEqualTo(200));

      assertThat(proxy.calls)
          .isNotEmpty()
          .filteredOn(call -> !call.is("PutItem", "statistics#"))
          .filteredOn(call -> !call.request().toString().contains("inbox#"))
          .extracting(FaultProxy.Call::action)
          .isSubsetOf(
              "GetItem",
              "BatchGetItem",
              "Query",
              "GetParameter",
              "GetQueueAttributes",
              "ReceiveMessage",
              "ChangeMessageVisibilityBatch");
    }
  }

  @Test
  void aTokenIsStoredHashedListedAndRevoked() {
    TestCustomer customer = new TestCustomer();
    Api api = Api.as(customer, "agent", "night shift");
    JsonNode listed = TestStack.xsr("token", "list", customer.id, "--json").ok().json().get(0);

    assertThat(api.get("/v1/me").ok()).isEqualTo(listed);
    assertThat(listed.path("name").asText()).isEqualTo("night shift");
    assertThat(
            TestStack.stack()
                .services()
                .state()
                .list("tokens#" + customer.id, null, JsonNode.class)
                .toString())
        .contains("sha256")
        .doesNotContain(api.token.substring(api.token.indexOf('.') + 1));

    assertThat(TestStack.xsr("token", "revoke", NEIGHBOUR.id, listed.path("id").asText()).exit())
        .isEqualTo(2);
    api.get("events").ok();
    TestStack.xsr("token", "revoke", customer.id, listed.path("id").asText()).ok();
    api.get("events").isProblem(401, "revoked");
    assertThat(TestStack.xsr("token", "list", customer.id).ok().out()).isEmpty();
  }

  @Test
  void aTokenRenamedForAnotherCustomerOpensNothing() {
    String token = CALLERS.get("operator").token;
    new Api(NEIGHBOUR.id, token.replace("xsr_" + OURS.id + ".", "xsr_" + NEIGHBOUR.id + "."))
        .get("events")
        .isProblem(401, "unknown");
    new Api(NEIGHBOUR.id, token.replace("xsr_" + OURS.id + ".", "xsr_"))
        .get("events")
        .isProblem(401, "unknown");
  }

  @Test
  void onlyAnAdminLearnsWhichCustomersExist() {
    Api admin = new Api("nobody", TestStack.xsr("token", "create", "--admin").ok().out().strip());

    int half = admin.get("/v1/customers?limit=1000").ok().path("customers").size() / 2;
    assertThat(
            admin.pages("/v1/customers?limit=" + half).stream()
                .flatMap(page -> Api.each(page.path("customers"), "/id").stream()))
        .contains(OURS.id, NEIGHBOUR.id)
        .doesNotHaveDuplicates();
    admin.get("events").isProblem(404, "no such customer");
    assertThat(Api.each(NEXT_DOOR.get("/v1/customers").ok().path("customers"), "/id"))
        .containsExactly(NEIGHBOUR.id);
    assertThat(new Api("nobody", NEXT_DOOR.token).get("events").body())
        .isEqualTo(NEXT_DOOR.get("events").body());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create",
        "create ID",
        "create ID --role admin",
        "create ID --admin",
        "create nobody --role read",
        "list",
        "revoke ID 0123456789abcdef"
      })
  void wrongUseOfTheTokenCommandExitsWithTwo(String words) {
    TestStack.Result result = TestStack.xsr(("token " + words.replace("ID", OURS.id)).split(" "));
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
  }

  @Test
  void withoutATokenThereIsOnlyLivenessAndTheDescription() {
    Api stranger = new Api(OURS.id, null);
    assertThat(stranger.get("/health").ok().toString()).isEqualTo("{\"status\":\"ok\"}");
    assertThat(stranger.get("/openapi.yaml").body()).startsWith("openapi: 3.1");
    stranger.get("/v1/nothing").isProblem(404, "no such route");
    stranger.get("consumed").isProblem(405, "POST");
    stranger.get("/assets/%2E%2E/openapi.yaml").isProblem(404, "no such file");
  }
}
