package org.audb.core.internal.runtime;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A regular expression whose matching obeys the {@link CurrentBudget}.
 *
 * <p>Java's matcher ignores interrupts, so the text polls as it is read. A pattern such as {@code
 * (|)(|)(|)...} backtracks without reading, so each group and anchor is preceded by an empty
 * lookahead, which asks the text for its length.
 */
public final class StoppableRegex {
  private static final String PROBE = "(?=)";
  private static final String EMPTY_ESCAPES = "AbBGZzk123456789";
  private static final Pattern COMMENTS_ON = Pattern.compile("\\(\\?[a-zA-Z]*x");

  private final Pattern pattern;

  private StoppableRegex(Pattern pattern) {
    this.pattern = pattern;
  }

  /** As {@link Pattern#compile(String, int)}, with the same errors. */
  public static StoppableRegex compile(String regex, int flags) {
    Pattern plain = Pattern.compile(regex, flags);
    boolean otherSyntax =
        (flags & (Pattern.COMMENTS | Pattern.LITERAL)) != 0 || COMMENTS_ON.matcher(regex).find();
    return new StoppableRegex(otherSyntax ? plain : Pattern.compile(withProbes(regex), flags));
  }

  /** A lookaround sees past a region, so to search part of a text, give just that part. */
  public Matcher matcher(String text) {
    return pattern.matcher(new PollingText(text)).useTransparentBounds(true);
  }

  private static String withProbes(String regex) {
    StringBuilder probed = new StringBuilder();
    int classes = 0;
    for (int start = 0, end; start < regex.length(); start = end) {
      end = endOfToken(regex, start);
      char first = regex.charAt(start);
      boolean mayBeEmpty =
          first == '\\'
              ? EMPTY_ESCAPES.indexOf(regex.charAt(start + 1)) >= 0
              : "(^$".indexOf(first) >= 0;
      // A leading ^ stays first, where it saves the search for a start.
      if (classes == 0 && start > 0 && mayBeEmpty) {
        probed.append(PROBE);
      }
      classes += first == '[' ? 1 : first == ']' && classes > 0 ? -1 : 0;
      probed.append(regex, start, end);
    }
    return probed.toString();
  }

  /** Skips a quotation, an escape, the opening of a class or else one character. */
  private static int endOfToken(String regex, int start) {
    if (regex.startsWith("\\Q", start)) {
      int closing = regex.indexOf("\\E", start + 2);
      return closing < 0 ? regex.length() : closing + 2;
    } else if (regex.charAt(start) == '\\') {
      return start + (regex.startsWith("\\c", start) ? 3 : 2);
    } else if (regex.charAt(start) == '[') {
      int body = start + (regex.startsWith("[^", start) ? 2 : 1);
      return regex.startsWith("]", body) ? body + 1 : body;
    }
    return start + 1;
  }

  private static final class PollingText implements CharSequence {
    private final String text;
    private long steps;

    PollingText(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      CurrentBudget.poll(++steps);
      return text.charAt(index);
    }

    @Override
    public int length() {
      CurrentBudget.poll(++steps);
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.substring(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
