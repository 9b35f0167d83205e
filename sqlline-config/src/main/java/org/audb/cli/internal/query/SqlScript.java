package org.audb.cli.internal.query;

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
   * @param terminated whether its end was marked, and is not just the end of the text
   */
  public record Entry(String text, int line, boolean terminated) {
    public boolean isCommand() {
      return text.startsWith("!");
    }
  }

  private final String text;
  private int position;
  private int line = 1;

  private SqlScript(String text) {
    this.text = text;
  }

  public static List<Entry> split(String text) {
    SqlScript script = new SqlScript(text);
    List<Entry> entries = new ArrayList<>();
    for (script.skipGap(); script.hasMore(); script.skipGap()) {
      entries.add(script.readEntry());
    }
    return entries;
  }

  private Entry readEntry() {
    int start = position;
    int firstLine = line;
    if (at("!")) {
      skipPast("\n", 1);
      return new Entry(text.substring(start, position).strip(), firstLine, true);
    }
    while (hasMore() && !at(";")) {
      skipToken();
    }
    return new Entry(text.substring(start, position).stripTrailing(), firstLine, hasMore());
  }

  /** An unclosed comment is left to be reported, since it may have swallowed statements. */
  private void skipGap() {
    while (hasMore()
        && (at(";")
            || at("\uFEFF")
            || at("--")
            || at("//")
            || (at("/*") && text.indexOf("*/", position + 2) >= 0)
            || Character.isWhitespace(text.charAt(position)))) {
      skipToken();
    }
  }

  /** A doubled quote needs no care: it reads as two strings side by side. */
  private void skipToken() {
    if (at("'") || at("\"")) {
      skipPast(text.substring(position, position + 1), 1);
    } else if (at("--") || at("//")) {
      skipPast("\n", 2);
    } else if (at("/*")) {
      skipPast("*/", 2);
    } else {
      moveTo(position + 1);
    }
  }

  private void skipPast(String closer, int openerLength) {
    int found = text.indexOf(closer, position + openerLength);
    moveTo(found < 0 ? text.length() : found + closer.length());
  }

  private void moveTo(int end) {
    for (; position < end; position++) {
      line += text.charAt(position) == '\n' ? 1 : 0;
    }
  }

  private boolean at(String prefix) {
    return text.startsWith(prefix, position);
  }

  private boolean hasMore() {
    return position < text.length();
  }
}
