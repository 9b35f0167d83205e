package org.audb.csv.internal.infer;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.audb.core.internal.text.Texts;

/** Numbers as accounts have them. They count as numbers only in a column declared to be one. */
final class Amounts {
  private static final Pattern CURRENCY = Pattern.compile("\\h?\\p{Sc}\\h?");

  private static final Pattern LAKHS =
      Pattern.compile("-?\\d\\d?(?:,\\d\\d){1,9},\\d{3}(?:\\.\\d+)?");

  private Amounts() {}

  /** Turns $1.50, (1.50), 1.50-, 1,23,456 and full-width digits into a plain number. */
  static String plain(String text) {
    String bare =
        Texts.trim(
            CURRENCY.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).replaceFirst(""));
    if (LAKHS.matcher(bare).matches()) {
      return bare.replace(",", "");
    }
    if (bare.startsWith("(") && bare.endsWith(")")) {
      return "-" + Texts.trim(bare.substring(1, bare.length() - 1));
    }
    return bare.endsWith("-") ? "-" + bare.substring(0, bare.length() - 1) : bare;
  }
}
