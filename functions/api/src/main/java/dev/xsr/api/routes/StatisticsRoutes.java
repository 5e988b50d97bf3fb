package dev.xsr.api.routes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.report.Report;
import dev.xsr.core.savings.Savings;
import dev.xsr.core.statistics.Insight;
import dev.xsr.core.statistics.Insights;
import dev.xsr.core.statistics.Period;
import dev.xsr.core.statistics.Range;
import dev.xsr.core.statistics.Statistics;
import dev.xsr.core.statistics.Summary;
import dev.xsr.core.tokens.Role;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The figures of the overview and of insight, and the report. */
public final class StatisticsRoutes {
  private record Figures(
      @JsonUnwrapped Summary summary, Instant until, boolean hourly, Savings savings) {}

  private final Services services;

  public StatisticsRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", Endpoint.CUSTOMER + "/statistics", Role.READ, this::figures),
        Endpoint.json("GET", Endpoint.CUSTOMER + "/insight", Role.READ, this::insight),
        new Endpoint("GET", Endpoint.CUSTOMER + "/report", Role.READ, this::report));
  }

  private Figures figures(Request request) {
    double price =
        request.query("pricePerRun").map(StatisticsRoutes::price).orElse(Savings.DEFAULT_PRICE);
    Period period = period(request, Range.DAY);
    Statistics.Volume volume =
        new Statistics(services.events(), services.state(), services.clock())
            .volume(
                request.customer(),
                period,
                request.query("since").isPresent() ? null : range(request, Range.DAY),
                request::hasTime);
    return new Figures(
        volume.summary(), period.until(), period.hourly(), volume.work().savings(price));
  }

  private Insight insight(Request request) {
    return new Insights(services.events(), services.state(), services.clock())
        .of(request.customer(), period(request, Range.WEEK), request::hasTime);
  }

  private Answer report(Request request) {
    Insight insight = insight(request);
    return Answer.text("text/html; charset=utf-8", Report.of(insight).html())
        .header(
            "content-security-policy",
            "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox")
        .header(
            "content-disposition",
            "attachment; filename=\"" + request.customerId() + "-report.html\"")
        .header("x-complete", Boolean.toString(insight.complete()));
  }

  private Period period(Request request, Range usual) {
    Instant now = request.now();
    Optional<Instant> since = request.time("since");
    Optional<Instant> until = request.time("until");
    if (since.isPresent() ? request.query("range").isPresent() : until.isPresent()) {
      throw new Problem(400, "Give either range, or since with or without until.");
    }
    return since
        .map(start -> Period.covering(start, until.orElse(now)))
        .orElseGet(() -> range(request, usual).at(now));
  }

  private static Range range(Request request, Range usual) {
    return request.choice("range", List.of(Range.values())).orElse(usual);
  }

  private static double price(String given) {
    if (!given.matches("\\d{1,3}(\\.\\d{1,6})?")) {
      throw new Problem(400, "pricePerRun must be dollars under 1000, such as 0.10.");
    }
    return Double.parseDouble(given);
  }
}
