package org.audb.csv.internal.sniff;

import java.text.Normalizer;

/** The few ways in which a text differs from its cell. Reading and writing share them. */
public final class Spelling {
  /** Without quotes, NULL in any column. A row of empty cells would be skipped. */
  public static final String NULL = "\\N";

  private static final String FORMULA_STARTS = "=+-@\t\r";
  private static final char FIRST_ACCENT = '\u0300';

  private Spelling() {}

  /** Puts an apostrophe before a text that a spreadsheet would run. */
  public static String guard(String text) {
    return isFormula(text) ? "'" + text : text;
  }

  /** Undoes {@link #guard}. */
  public static String unguard(String text) {
    return text.startsWith("'") && isFormula(text) ? text.substring(1) : text;
  }

  /** Joins letters with their accents, which macOS stores apart and people type as one. */
  public static String compose(String text) {
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c >= FIRST_ACCENT
          && (Character.getType(c) == Character.NON_SPACING_MARK
              || Character.UnicodeBlock.HANGUL_JAMO.equals(Character.UnicodeBlock.of(c)))) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
      }
    }
    return text;
  }

  /** Leading apostrophes are passed over, so that a text that has its own gets one more. */
  private static boolean isFormula(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
