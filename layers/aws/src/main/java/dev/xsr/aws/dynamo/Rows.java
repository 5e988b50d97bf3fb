package dev.xsr.aws.dynamo;

import java.util.HashMap;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** What the rows of both tables share: their key and their format version. */
final class Rows {
  static final String PARTITION = "pk";
  static final String SORT = "sk";
  static final String FORMAT = "v";
  static final int CURRENT_FORMAT = 1;

  private Rows() {}

  static AttributeValue text(String value) {
    return AttributeValue.fromS(value);
  }

  static AttributeValue number(long value) {
    return AttributeValue.fromN(Long.toString(value));
  }

  static Map<String, AttributeValue> key(String partition, String sort) {
    return Map.of(PARTITION, text(partition), SORT, text(sort));
  }

  /** A new row that holds its key and format, to add to. */
  static Map<String, AttributeValue> start(Map<String, AttributeValue> key) {
    Map<String, AttributeValue> row = new HashMap<>(key);
    row.put(FORMAT, number(CURRENT_FORMAT));
    return row;
  }

  static AttributeValue get(Map<String, AttributeValue> row, String name) {
    AttributeValue value = row.get(name);
    if (value == null) {
      throw new IllegalStateException("the row " + row.get(PARTITION) + " has no " + name);
    }
    return value;
  }

  /** Refuses a row from a newer release, which this one might misread. */
  static void checkFormat(Map<String, AttributeValue> row) {
    int format = Integer.parseInt(get(row, FORMAT).n());
    if (format > CURRENT_FORMAT) {
      throw new IllegalStateException(
          "a row has format "
              + format
              + " and this release reads up to "
              + CURRENT_FORMAT
              + "; upgrade it");
    }
  }
}
