package dev.xsr.cli.evaluation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32;

/**
 * A fixed split of any set of posts. Equal texts fall on one side, whatever their order or file.
 */
public enum Half {
  /** To look at while changing settings. */
  TUNE,
  /** To keep aside, and report. */
  TEST;

  /** Splits by the lowest bit of the CRC-32 of the text in UTF-8. */
  public static Half of(String text) {
    CRC32 checksum = new CRC32();
    checksum.update(text.getBytes(UTF_8));
    return checksum.getValue() % 2 == 0 ? TUNE : TEST;
  }
}
