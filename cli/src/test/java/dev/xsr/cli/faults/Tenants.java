package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.xsr.aws.Services;
import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.json.Json;
import dev.xsr.core.state.Key;
import dev.xsr.providers.replying.XGrant;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * A run's customers. Every other one replies through Xquik, and the first also holds its stream.
 * With three or more, the last is removed and the one before it keeps posts for a day.
 */
final class Tenants {
  /** As many as one invocation takes, so that those behind them are another's share. */
  private static final int IDLE = 50;

  final List<String> ids;

  private final FaultStack stack;
  private final OutsideWorld outside;
  private final Evidence evidence;
  private final Traffic traffic;
  private final Map<String, String> keys = new HashMap<>();

  Tenants(
      String prefix,
      int count,
      FaultStack stack,
      OutsideWorld outside,
      Evidence evidence,
      Traffic traffic) {
    this.ids = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
    this.stack = stack;
    this.outside = outside;
    this.evidence = evidence;
    this.traffic = traffic;
    ids.forEach(this::add);
  }

  /** Turns on what only this release has. */
  void modernise() {
    untilItWorks(() -> apply(ids.get(0), "stream: {via: xquik}"));
    await().atMost(Duration.ofMinutes(2)).until(() -> outside.stream.isHeld(keys.get(ids.get(0))));
    traffic.stream(ids.get(0), keys.get(ids.get(0)));
    if (hasLeaver()) {
      String brief = ids.get(ids.size() - 2);
      untilItWorks(() -> apply(brief, "retention: {days: 1}"));
      evidence.expired.add(brief);
    }
  }

  /** Adds customers who are sent nothing, between the first and the rest. */
  void crowd() {
    for (int i = 0; i < IDLE; i++) {
      stack
          .connection()
          .services()
          .customers()
          .save(
              CustomerFile.parse("{id: %s-idle%d, brand: {terms: [A]}}".formatted(ids.get(0), i)));
    }
  }

  /** Takes every customer away, so that nothing that one left undone reaches the next run. */
  void retire() {
    Services services = stack.connection().services();
    services
        .customers()
        .all()
        .forEach(each -> services.state().delete(Key.of("customers", each.id())));
    stack.connection().settingsChanged();
  }

  boolean hasLeaver() {
    return ids.size() >= 3;
  }

  String leaver() {
    return ids.get(ids.size() - 1);
  }

  /** Removes the leaver, as often as it takes, and gives its id to a new customer. */
  void replaceLeaver(Runnable between) {
    traffic.stop(leaver());
    evidence.removed.add(leaver());
    untilItWorks(() -> stack.xsr("", "customer", "remove", leaver(), "--yes"));
    between.run();
    untilItWorks(() -> apply(leaver(), ""));
    // Without a secret, whatever it had inherited would be tried for ever, and never be seen.
    untilItWorks(() -> setAgentsSecret(leaver()));
  }

  private static void untilItWorks(Runnable command) {
    await().atMost(Duration.ofMinutes(5)).pollInSameThread().untilAsserted(command::run);
  }

  private void apply(String customer, String more) {
    stack.xsr(
        """
        id: %s
        brand: {handles: [kettlebyte]}
        competitors: [{name: Potware, terms: [Potware]}]
        leads: {topics: [invoicing tool]}
        sources: [{id: xquik, scheme: xquik}]
        destinations: [{id: agent, kind: webhook, url: "%s", when: [urgent, brand_mention]}]
        retries: {firstDelaySeconds: 1, maxDelaySeconds: 4}
        replies: {via: %s, dailyCap: 10000}
        %s
        """
            .formatted(
                customer,
                outside.url("/agent/" + customer),
                ids.indexOf(customer) % 2 == 0 ? "xquik" : "x",
                more),
        "customer",
        "apply",
        "-");
  }

  private void setAgentsSecret(String customer) {
    String secret =
        Base64.getEncoder().encodeToString(UUID.randomUUID().toString().getBytes(UTF_8));
    evidence.secrets.add(secret);
    stack.xsr("whsec_" + secret, "secret", "set", customer, "agent");
  }

  private void add(String customer) {
    apply(customer, "");
    String signing = UUID.randomUUID().toString();
    String access = UUID.randomUUID().toString();
    stack.xsr(signing, "secret", "set", customer, "xquik");
    setAgentsSecret(customer);
    if (ids.indexOf(customer) % 2 == 0) {
      stack.xsr(access, "secret", "set", customer, "xquik-api-key");
      keys.put(customer, access);
    } else {
      Instant expires = Instant.now().plus(Duration.ofDays(9));
      XGrant grant = new XGrant("client", "42", "kettlebyte", access, "unused", expires);
      stack.xsr(Json.write(grant), "secret", "set", customer, XGrant.SECRET);
    }
    String token = stack.xsr("", "token", "create", customer, "--role", "operator").strip();
    evidence.secrets.addAll(List.of(signing, access, token));
    traffic.add(customer, signing, token);
  }
}
