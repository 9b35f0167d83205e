package org.audb.test.oracle;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SQL in which {@code «ours¦theirs»} marks what DuckDB spells otherwise. Marks may nest. */
public final class TwoSpellings {
  private static final Pattern INNERMOST = Pattern.compile("«([^«»¦]*)¦([^«»¦]*)»");

  private TwoSpellings() {}

  public static Query of(String marked) {
    return new Query(side(marked, 1), side(marked, 2));
  }

  private static String side(String marked, int group) {
    String text = marked;
    for (Matcher mark = INNERMOST.matcher(text); mark.find(); mark = INNERMOST.matcher(text)) {
      text = mark.replaceAll("$" + group);
    }
    return text;
  }
}
