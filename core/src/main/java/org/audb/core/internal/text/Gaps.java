package org.audb.core.internal.text;

import java.util.regex.Pattern;

/** The marks and words that publishers put where a number is missing. */
public final class Gaps {
  private static final int LONGEST = 60;

  private static final Pattern MARKS = Pattern.compile("[-–—−.…:*?#/_^†‡§¶~·•()\\[\\] ]{1,8}");

  /** "ND" and "nil" are left out: they often mean a value near zero, not an unknown one. */
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)[*(\\[<]*(?:#?n[./]? ?[arpc]\\.?|k\\. ?a\\.|nan|null|none|tbd|dsu|missing|unknown"
              + "|unavailable|unreliable|withheld|redacted|confidential|masked"
              + "|no (?:data|estimate|value|information|report)s?(?: available)?"
              + "|(?:data )?not (?:available|applicable|reported|published|known|stated|shown"
              + "|calculated|collected|estimated|recorded|reliable)"
              + "|(?:data |value )?suppressed|(?:insufficient|too few|too small)[a-z ]*"
              + "|#(?:div/0|value|ref|num)!)[*)\\]>.]*");

  private static final Pattern FLAG = Pattern.compile("[(\\[]\\p{L}[)\\]]");

  private Gaps() {}

  /** Whether a text without padding is one such as {@code ...}, {@code No data} or {@code (X)}. */
  public static boolean isGap(String text) {
    return text.length() <= LONGEST
        && !(text.length() > 0 && Texts.isDigit(text.charAt(0)))
        && (MARKS.matcher(text).matches()
            || FLAG.matcher(text).matches()
            || WORDS.matcher(text).matches());
  }

  /** Whether it is one letter: a gap among measurements, but a value among grades. */
  public static boolean isLetter(String text) {
    return text.length() == 1 && Character.isLetter(text.charAt(0));
  }
}
