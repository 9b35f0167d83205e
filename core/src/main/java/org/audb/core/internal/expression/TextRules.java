package org.audb.core.internal.expression;

import com.google.common.base.Joiner;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.StoppableSearch;
import org.audb.core.internal.value.ValueType;

/** Functions on text. Lengths and positions count code points, from 1. */
public final class TextRules {
  /** The longest text that padding or repeating may make. */
  private static final int MAX_LENGTH = 1 << 24;

  private static final ValueType TEXT = ValueType.TEXT;

  private TextRules() {}

  public static Rule concat() {
    return Rule.of(TEXT, values -> (String) values[0] + values[1])
        .withBounds(ends -> TextRanges.concatenation(ends[0], ends[1]));
  }

  /** A separator, and the texts to put it between, of which the NULLs are left out. */
  public static Rule join() {
    Rule.AtPoint function =
        values ->
            values[0] instanceof String separator
                ? Joiner.on(separator)
                    .skipNulls()
                    .join(Arrays.asList(values).subList(1, values.length))
                : null;
    return Rule.of(TEXT, function)
        .seeingNulls()
        .withLooseBounds(
            ends ->
                ends[0].isAlwaysNull()
                    ? new ResultHull()
                    : ends[0].maybeNull()
                        ? ResultHull.unbounded().add(null)
                        : ResultHull.unbounded());
  }

  public static Rule upper() {
    return letterByLetter(text -> text.toUpperCase(Locale.ROOT));
  }

  public static Rule lower() {
    return letterByLetter(text -> text.toLowerCase(Locale.ROOT));
  }

  /** A word is a run of letters and digits, in any script. */
  public static Rule capitalize() {
    return Rule.of(
        TEXT,
        values -> {
          StringBuilder result = new StringBuilder();
          boolean inWord = false;
          for (int point : ((String) values[0]).codePoints().toArray()) {
            result.appendCodePoint(
                inWord ? Character.toLowerCase(point) : Character.toTitleCase(point));
            inWord = Character.isLetterOrDigit(point);
          }
          return result.toString();
        });
  }

  public static Rule length(ValueType type) {
    return Rule.of(type, Rule.unary(text -> (long) length((String) text)))
        .withBounds(
            ends -> ResultHull.between((long) length(TextRanges.sharedPrefix(ends[0])), null));
  }

  /** The text, a start and perhaps a length. It keeps order if all it drops is a shared prefix. */
  public static Rule substring() {
    Rule.AtPoint function =
        values -> {
          long start = Numbers.count(values[1]);
          long count = values.length > 2 ? Numbers.count(values[2]) : 2L * Integer.MAX_VALUE;
          if (count < 0) {
            throw new AuException(Category.BAD_DATA, "SUBSTRING cannot have length " + count);
          }
          return slice((String) values[0], start - 1, start - 1 + count);
        };
    return Rule.of(TEXT, function)
        .withBounds(
            ends ->
                ends[1].ub() instanceof Number start
                        && Numbers.count(start) - 1 <= length(TextRanges.sharedPrefix(ends[0]))
                    ? Rule.mapEnds(function, ends, 1)
                    : ResultHull.unbounded());
  }

  /** The first characters, as many as the second argument says. */
  public static Rule left() {
    return Rule.increasing(TEXT, values -> slice((String) values[0], 0, Numbers.count(values[1])));
  }

  public static Rule right() {
    return Rule.of(
        TEXT,
        values -> {
          String text = (String) values[0];
          return slice(text, (long) length(text) - Numbers.count(values[1]), text.length());
        });
  }

  /** A cast to a text type of some length. Nothing is padded. */
  public static Rule fit(int length) {
    return Rule.increasing(TEXT, Rule.unary(text -> slice((String) text, 0, length)));
  }

  /** The text, and the characters to take off its ends. */
  public static Rule trim(boolean leading, boolean trailing) {
    return Rule.of(
        TEXT,
        values -> {
          String text = (String) values[0];
          String dropped = (String) values[1];
          int from = 0;
          int to = text.length();
          while (leading
              && from < to
              && StoppableSearch.find(dropped, text.codePointAt(from)) >= 0) {
            from = text.offsetByCodePoints(from, 1);
          }
          while (trailing
              && from < to
              && StoppableSearch.find(dropped, text.codePointBefore(to)) >= 0) {
            to = text.offsetByCodePoints(to, -1);
          }
          return text.substring(from, to);
        });
  }

  /**
   * Where the first text occurs in the second, or 0. A third argument says where the search starts,
   * from the end and backwards if it is negative, and a fourth which occurrence it wants.
   */
  public static Rule position(ValueType type) {
    return Rule.of(
            type,
            values ->
                position(
                    (String) values[0],
                    (String) values[1],
                    values.length > 2 ? Numbers.count(values[2]) : 1,
                    values.length > 3 ? Numbers.count(values[3]) : 1))
        .withLooseBounds(ends -> ResultHull.between(0L, null));
  }

  private static long position(String sought, String text, int from, int occurrence) {
    if (from == 0 || occurrence < 1) {
      throw new AuException(
          Category.BAD_DATA, "POSITION and INSTR count places and occurrences from 1");
    }
    long start = from > 0 ? from - 1L : (long) length(text) + from;
    if (start < 0 || (start > 0 && start >= length(text))) {
      return 0;
    }
    int at = text.offsetByCodePoints(0, (int) start);
    for (int found = 1; ; found++) {
      at =
          from > 0
              ? StoppableSearch.indexOf(text, sought, at)
              : StoppableSearch.lastIndexOf(text, sought, at);
      if (at >= 0 && found == occurrence) {
        return text.codePointCount(0, at) + 1L;
      }
      if (at < 0 || at == (from > 0 ? text.length() : 0)) {
        return 0;
      }
      at = text.offsetByCodePoints(at, Integer.signum(from));
    }
  }

  public static Rule replace() {
    return Rule.of(
        TEXT,
        values -> {
          String sought = (String) values[1];
          return sought.isEmpty()
              ? values[0]
              : StoppableSearch.replace((String) values[0], sought, (String) values[2]);
        });
  }

  /** The text, what to put in, where, and perhaps how much it replaces. */
  public static Rule overlay() {
    return Rule.of(
        TEXT,
        values -> {
          String text = (String) values[0];
          String inserted = (String) values[1];
          long start = Numbers.count(values[2]) - 1L;
          if (start < 0) {
            throw new AuException(Category.BAD_DATA, "OVERLAY cannot start at " + values[2]);
          }
          long count = values.length > 3 ? Numbers.count(values[3]) : length(inserted);
          return slice(text, 0, start) + inserted + slice(text, start + count, text.length());
        });
  }

  /** The Levenshtein distance of two texts. */
  public static Rule distance(ValueType type) {
    return Rule.of(
            type,
            values -> (long) StoppableSearch.editDistance((String) values[0], (String) values[1]))
        .withLooseBounds(ends -> ResultHull.between(0L, null));
  }

  public static Rule reverse() {
    return Rule.of(TEXT, Rule.unary(text -> new StringBuilder((String) text).reverse().toString()));
  }

  public static Rule repeat() {
    return Rule.of(TEXT, values -> repeat((String) values[0], Numbers.count(values[1])));
  }

  /** The text, its new length, and perhaps what to fill it with. */
  public static Rule pad(boolean leading) {
    return Rule.of(
        TEXT,
        values -> {
          int length = Numbers.count(values[1]);
          String filler = values.length > 2 ? (String) values[2] : " ";
          String text = slice((String) values[0], 0, length);
          int missing = Math.max(0, length - length(text));
          String padding = slice(repeat(filler, missing), 0, missing);
          return leading ? padding + text : text + padding;
        });
  }

  /** A change of case maps a shared prefix to a shared prefix, up to a sigma, which looks ahead. */
  private static Rule letterByLetter(UnaryOperator<String> function) {
    return Rule.of(TEXT, Rule.unary(text -> function.apply((String) text)))
        .withBounds(
            ends -> {
              String prefix = TextRanges.sharedPrefix(ends[0]);
              int sigma = prefix.indexOf('Σ');
              return TextRanges.startingWith(
                  function.apply(sigma < 0 ? prefix : prefix.substring(0, sigma)));
            });
  }

  static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  static String slice(String text, long from, long to) {
    int length = length(text);
    int first = (int) Math.min(length, Math.max(0, from));
    int start = text.offsetByCodePoints(0, first);
    int count = (int) Math.max(0, Math.min(length, to) - first);
    return text.substring(start, text.offsetByCodePoints(start, count));
  }

  static void checkLength(long length) {
    if (length > MAX_LENGTH) {
      throw new AuException(
          Category.OVERFLOW, "Overflow: a text may have at most " + MAX_LENGTH + " characters");
    }
  }

  private static String repeat(String text, int times) {
    checkLength((long) text.length() * times);
    return text.repeat(Math.max(0, times));
  }
}
