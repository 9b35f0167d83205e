package org.audb.shell.internal.query;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts text into statements at the semicolons outside quotes and comments. A line that opens with
 * {@code !} between statements is one by itself: a command for the shell.
 */
public final class SqlScript {
  /**
   * One statement, without its semicolon and the comments before it.
   *
   * @param line where it starts, from 1
   * @param column where on that line, from 1
   * @param terminated whether its end was marked, and is not just the end of the text
   */
  public record Entry(String text, int line, int column, boolean terminated) {
    public boolean isCommand() {
      return text.startsWith("!");
    }

    /** The fault, with the place of this statement in front. */
    public SQLException locate(SQLException fault) {
      return new SQLException(
          "In the statement at line " + line + ": " + fault.getMessage(),
          fault.getSQLState(),
          fault);
    }

    /** The text behind blanks, so that an error's line and column are those of the script. */
    public String inPlace() {
      return "\n".repeat(line - 1) + " ".repeat(column - 1) + text;
    }
  }

  private final String text;
  private int position;
  private int line = 1;
  private int lineStart;

  private SqlScript(String text) {
    this.text = text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  public static List<Entry> split(String text) {
    SqlScript script = new SqlScript(text);
    List<Entry> entries = new ArrayList<>();
    for (script.skipGap(); script.hasMore(); script.skipGap()) {
      entries.add(script.readEntry());
    }
    return entries;
  }

  /** Whether the text does not stop in the middle of a statement. */
  public static boolean isComplete(String text) {
    return split(text).stream().allMatch(Entry::terminated);
  }

  private Entry readEntry() {
    int start = position;
    int firstLine = line;
    int column = start - lineStart + 1;
    if (at("!")) {
      skipPast("\n", 1);
      return new Entry(text.substring(start, position).strip(), firstLine, column, true);
    }
    while (hasMore() && !at(";")) {
      skipToken();
    }
    return new Entry(text.substring(start, position).stripTrailing(), firstLine, column, hasMore());
  }

  /** An unclosed comment is left to be reported, since it may have swallowed statements. */
  private void skipGap() {
    while (hasMore()
        && (at(";")
            || at("--")
            || at("//")
            || (at("/*") && text.indexOf("*/", position + 2) >= 0)
            || Character.isWhitespace(text.charAt(position)))) {
      skipToken();
    }
  }

  /** A doubled quote needs no care: it reads as two strings side by side. */
  private void skipToken() {
    if ((at("E'") || at("e'")) && !followsWord()) {
      skipEscapedString();
    } else if (at("'") || at("\"")) {
      skipPast(text.substring(position, position + 1), 1);
    } else if (at("--") || at("//")) {
      skipPast("\n", 2);
    } else if (at("/*")) {
      skipPast("*/", 2);
    } else {
      moveTo(position + 1);
    }
  }

  private boolean followsWord() {
    return position > 0 && Character.isUnicodeIdentifierPart(text.charAt(position - 1));
  }

  /** In {@code E'...'} alone, a backslash escapes the next character. */
  private void skipEscapedString() {
    moveTo(position + 2);
    while (hasMore() && (!at("'") || at("''"))) {
      moveTo(Math.min(text.length(), position + (at("\\") || at("''") ? 2 : 1)));
    }
    moveTo(Math.min(text.length(), position + 1));
  }

  private void skipPast(String closer, int openerLength) {
    int found = text.indexOf(closer, position + openerLength);
    moveTo(found < 0 ? text.length() : found + closer.length());
  }

  private void moveTo(int end) {
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        line++;
        lineStart = position + 1;
      }
    }
  }

  private boolean at(String prefix) {
    return text.startsWith(prefix, position);
  }

  private boolean hasMore() {
    return position < text.length();
  }
}
