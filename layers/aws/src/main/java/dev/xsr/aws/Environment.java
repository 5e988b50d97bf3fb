package dev.xsr.aws;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** The variables that template.yaml gives every function. An empty value counts as absent. */
public record Environment(Map<String, String> variables) {
  public Environment {
    variables = Map.copyOf(variables);
  }

  public Optional<String> find(String name) {
    return Optional.ofNullable(variables.get(name)).filter(value -> !value.isEmpty());
  }

  public String get(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalStateException("the variable " + name + " is not set"));
  }

  public int number(String name) {
    return Integer.parseInt(get(name));
  }

  /** A copy with one variable changed. */
  public Environment with(String name, String value) {
    Map<String, String> changed = new HashMap<>(variables);
    changed.put(name, value);
    return new Environment(changed);
  }

  @Override
  public String toString() {
    return "Environment" + new TreeSet<>(variables.keySet());
  }
}
