package dev.xsr.providers.sync;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a sync would change for one customer at one provider. */
@Internal
public final class Plan {
  /**
   * One step, as it is shown.
   *
   * @param problem why it cannot be done, or failed
   * @param postsPerDay with {@code dollarsPerDay}, a forecast; null where the provider cannot tell
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Row(
      String customerId,
      String provider,
      String action,
      String name,
      String detail,
      boolean applied,
      @Nullable String note,
      @Nullable String problem,
      @Nullable Long postsPerDay,
      @Nullable Double dollarsPerDay) {}

  private final String customerId;
  private final Provider provider;
  private final List<Step> steps;
  private final Map<Step, Forecast> forecasts;
  private final Runnable afterwards;
  private final @Nullable String failure;

  Plan(
      String customerId,
      Provider provider,
      List<Step> steps,
      Map<Step, Forecast> forecasts,
      Runnable afterwards,
      @Nullable String failure) {
    this.customerId = customerId;
    this.provider = provider;
    this.steps = steps;
    this.forecasts = forecasts;
    this.afterwards = afterwards;
    this.failure = failure;
  }

  public String customerId() {
    return customerId;
  }

  public Provider provider() {
    return provider;
  }

  /** Why no plan could be made, if none could. It then has no rows. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  public List<Row> rows() {
    return steps.stream().map(step -> row(step, false, step.problem())).toList();
  }

  /** How many of its steps change something. */
  public long changes() {
    return steps.stream().filter(step -> step.action().changes()).count();
  }

  /**
   * Makes the changes, and returns every row with its outcome. A refused query stops nothing but
   * the removal of the one that it replaces. Any other failure stops the rest, since that is the
   * account's, or the webhook's without which monitors would be paid for in vain.
   */
  public List<Row> apply() {
    Set<String> refused = new HashSet<>();
    boolean stopped = false;
    List<Row> rows = new ArrayList<>();
    for (Step step : steps) {
      boolean retires = step.action() == Step.Action.REMOVE || step.action() == Step.Action.PAUSE;
      if (step.problem() != null) {
        refused.add(step.name());
        rows.add(row(step, false, step.problem()));
      } else if (stopped
          || !step.action().changes()
          || (retires && refused.contains(step.name()))) {
        rows.add(row(step, false, null));
      } else {
        try {
          step.work().run();
          rows.add(row(step, true, null));
        } catch (ProviderException e) {
          refused.add(step.name());
          stopped = !e.isAboutTheQuery() || step.name().equals(Webhooks.NAME);
          rows.add(row(step, false, e.getMessage()));
        }
      }
    }
    afterwards.run();
    return rows;
  }

  private Row row(Step step, boolean applied, @Nullable String problem) {
    Forecast forecast = forecasts.getOrDefault(step, Forecast.NONE);
    String note = step.noting(forecast.words()).note();
    return new Row(
        customerId,
        provider.label(),
        step.action().label(),
        step.name(),
        step.detail(),
        applied,
        note.isEmpty() ? null : note,
        problem,
        forecast.posts(),
        forecast.dollars());
  }
}
