package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.InvalidSettingsException;
import dev.xsr.core.customers.YamlEdit;
import dev.xsr.core.json.Json;
import java.util.List;
import java.util.function.Function;

/**
 * A customer file is refused at a line, or gives settings that can be stored. An edit of it is
 * refused, or keeps every comment that stands on a line of its own. The input is a path, a value
 * and the file, with a | after each of the first two.
 */
public final class SettingsFuzzer {
  private SettingsFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] parts = new String(input, UTF_8).split("\\|", 3);
    if (parts.length < 3) {
      return;
    }
    String path = parts[0];
    JsonNode value = TextNode.valueOf(parts[1]);
    String file = parts[2];
    if (!isRead(file)) {
      return;
    }
    YamlEdit editor = new YamlEdit(file);
    JsonNode section = Json.mapper().createObjectNode().set("name", value);
    edited(editor, edit -> edit.remove(path), file);
    edited(editor, edit -> edit.set(path, value), file);
    for (JsonNode item : List.of(value, section)) {
      // Only an addition takes no lines away.
      String added = edited(editor, edit -> edit.add(path, item), file);
      if (!file.lines().filter(line -> line.startsWith("#")).allMatch(added::contains)) {
        throw new AssertionError("a comment is lost from " + added);
      }
    }
  }

  private static String edited(YamlEdit editor, Function<YamlEdit, String> edit, String file) {
    String text;
    try {
      text = edit.apply(editor);
    } catch (IllegalArgumentException refusal) {
      return file;
    }
    var unused = isRead(text);
    return text;
  }

  private static boolean isRead(String file) {
    Customer customer;
    try {
      customer = CustomerFile.parse(file).customer();
    } catch (InvalidSettingsException e) {
      if (e.line() < 1 || e.line() > file.lines().count() + 1) {
        throw new AssertionError("line " + e.line() + " is not in the file", e);
      }
      return false;
    }
    if (!Json.read(Json.write(customer), Customer.class).equals(customer)) {
      throw new AssertionError("storing changes " + customer);
    }
    return true;
  }
}
