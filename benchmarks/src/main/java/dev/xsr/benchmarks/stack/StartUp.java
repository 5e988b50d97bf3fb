package dev.xsr.benchmarks.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.template.FunctionSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The webhook's init time and first request, in fresh JVMs that take turns. */
final class StartUp {
  private static final int ROUNDS = 7;

  private record Contender(
      String name, String handler, boolean snapStart, List<Double> init, List<Double> first) {
    Contender(String name, String handler, boolean snapStart) {
      this(name, handler, snapStart, new ArrayList<>(), new ArrayList<>());
    }
  }

  private StartUp() {}

  static void print(Bench bench) throws IOException {
    String customer = bench.customer("");
    // A first request on AWS meets services that are warm, so these must be too.
    Bench.inParallel(3000, () -> bench.direct(customer, Bench.NOISE).run());
    bench.awaitClassified();
    FunctionSpec webhook = Bench.function("WebhookFunction");
    Contender plain =
        new Contender("plain handler", PlainHandler.class.getName() + "::handleRequest", false);
    Contender unprimed = new Contender("webhook, unprimed", webhook.handler(), false);
    Contender primed = new Contender("webhook, primed", webhook.handler(), true);
    for (int round = 0; round < ROUNDS; round++) {
      for (Contender each : List.of(plain, unprimed, primed)) {
        try (Sandbox sandbox = new Sandbox(bench, webhook, each.handler(), each.snapStart())) {
          Sandbox.Invoked invoked =
              sandbox.invoke(event(customer, bench.payload(bench.post(Bench.NOISE))));
          Bench.expect(200, invoked.answer().path("statusCode").asInt());
          each.init().add(sandbox.initMillis);
          each.first().add(invoked.millis());
        }
      }
    }
    for (Contender each : List.of(plain, unprimed, primed)) {
      System.out.printf(
          "%-18s init %4.0f ms (%.0f to %.0f), first request %4.0f ms (%.0f to %.0f)%n",
          each.name(),
          median(each.init()),
          Collections.min(each.init()),
          Collections.max(each.init()),
          median(each.first()),
          Collections.min(each.first()),
          Collections.max(each.first()));
    }
    System.out.printf(
        "init against the plain handler: %.2fx; first request after priming: %.1fx faster%n",
        median(unprimed.init()) / median(plain.init()),
        median(unprimed.first()) / median(primed.first()));
  }

  static Map<String, Object> event(String customer, byte[] body) {
    String path = "/webhooks/" + customer + "/xquik";
    return Map.of(
        "version",
        "2.0",
        "routeKey",
        "POST /webhooks/{customer}/{source}",
        "rawPath",
        path,
        "pathParameters",
        Map.of("customer", customer, "source", "xquik"),
        "headers",
        Bench.sign(body),
        "requestContext",
        Map.of("http", Map.of("method", "POST", "path", path)),
        "body",
        new String(body, UTF_8),
        "isBase64Encoded",
        false);
  }

  private static double median(List<Double> values) {
    return Bench.percentile(50, values);
  }
}
