package org.audb.dialect.internal.parse;

import org.apache.calcite.runtime.CalciteContextException;
import org.audb.dialect.internal.grammar.Token;

/** A stretch of SQL text. Lines and columns count from 1, and the end is inside the stretch. */
public record SqlPlace(int line, int column, int endLine, int endColumn) {
  /** How much of a long line is shown on each side of the place. */
  private static final int MARGIN = 40;

  public static SqlPlace of(CalciteContextException fault) {
    return new SqlPlace(
        fault.getPosLine(), fault.getPosColumn(), fault.getEndPosLine(), fault.getEndPosColumn());
  }

  static SqlPlace of(Token token) {
    return new SqlPlace(token.beginLine, token.beginColumn, token.endLine, token.endColumn);
  }

  /** The text from this place to the end of its line; empty if the place is unknown. */
  public String rest(String sql) {
    String text = lineOf(sql);
    return column < 1 || column > text.length() ? "" : text.substring(column - 1);
  }

  /** The message, then the place in words, and its line with the place marked. */
  public String annotate(String message, String sql) {
    if (rest(sql).isEmpty()) {
      return message;
    }
    String text = lineOf(sql).replaceAll("\\p{Cntrl}", " ");
    int start = column - 1;
    int end = Math.min(start + MARGIN, endLine == line ? endColumn : text.length());
    int from = Math.max(0, start - MARGIN);
    int to = Math.min(text.length(), Math.max(end, start + 1) + MARGIN);
    String before = (from > 0 ? "..." : "") + text.substring(from, start);
    return message
        + "\nAt line "
        + line
        + ", column "
        + column
        + ":\n  "
        + before
        + text.substring(start, to)
        + (to < text.length() ? "..." : "")
        + "\n  "
        + " ".repeat(before.length())
        + "^".repeat(Math.max(1, end - start));
  }

  private String lineOf(String sql) {
    return line < 1 ? "" : sql.lines().skip(line - 1L).findFirst().orElse("");
  }
}
