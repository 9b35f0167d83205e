package org.audb.shell.internal.console;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jline.utils.WCWidth;

/** Text from the data, made safe to show and measured as a terminal shows it. */
public final class TerminalText {
  private TerminalText() {}

  /** The text on one line, with whatever could move the cursor or reorder the line spelt out. */
  public static String harmless(String text) {
    int first = 0;
    while (first < text.length() && !isControl(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder().append(text, 0, first);
    for (int index = first; index < text.length(); index++) {
      char next = text.charAt(index);
      if (isControl(next)) {
        safe.append(spell(next));
      } else {
        safe.append(next);
      }
    }
    return safe.toString();
  }

  /** Like {@link #harmless}, but keeps line breaks and tabs. */
  public static String harmlessLines(String text) {
    return text.lines().map(TerminalText::harmlessFields).collect(Collectors.joining("\n"));
  }

  /** How many columns harmless text takes. */
  public static int width(String text) {
    int width = 0;
    for (int index = 0; index < text.length(); ) {
      int codePoint = text.codePointAt(index);
      width += codePoint < 0x300 ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
      index += Character.charCount(codePoint);
    }
    return width;
  }

  /** The text, cut to so many characters with an ellipsis if it has more. */
  public static String shorten(String text, int length) {
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, length - 1)) + "…";
  }

  private static String harmlessFields(String line) {
    return Arrays.stream(line.split("\t", -1))
        .map(TerminalText::harmless)
        .collect(Collectors.joining("\t"));
  }

  static boolean isControl(char next) {
    return Character.isISOControl(next)
        || (next >= 0x2028 && next <= 0x202E)
        || (next >= 0x2066 && next <= 0x2069)
        || next >= 0xFFFE;
  }

  static String spell(char control) {
    return switch (control) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> String.format(Locale.ROOT, "\\u%04x", (int) control);
    };
  }
}
