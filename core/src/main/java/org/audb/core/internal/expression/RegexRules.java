package org.audb.core.internal.expression;

import java.util.List;
import java.util.regex.Matcher;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** The functions of a text, which comes first, and a regular expression, which comes second. */
public final class RegexRules {

  private final LastCompiled<List<String>, Regex> compiled =
      new LastCompiled<>(source -> new Regex(source.get(0), source.get(1)));

  private RegexRules() {}

  /** Whether the pattern matches anywhere. Flags may follow. */
  public static Rule contains() {
    RegexRules rules = new RegexRules();
    return Rule.of(ValueType.BOOLEAN, guarded(values -> rules.matcher(values, 2).find()))
        .withBounds(rules::matches);
  }

  /** The replacement comes third, and flags may follow. */
  public static Rule replace() {
    return Rule.of(ValueType.TEXT, guarded(new RegexRules()::replaced));
  }

  /** A match or a group of it, or NULL if there is none. */
  public static Rule extract() {
    return Rule.of(ValueType.TEXT, guarded(new RegexRules()::extracted))
        .withLooseBounds(ends -> ResultHull.unbounded().add(null));
  }

  /** The regular expression for a pattern of SIMILAR TO, and perhaps its escape character. */
  public static Rule ofSimilarTo() {
    return Rule.of(
        ValueType.TEXT,
        values ->
            Regex.ofSimilarTo((String) values[0], values.length > 1 ? (String) values[1] : "\\"));
  }

  /** Java's matcher recurses for each repeat of a group. */
  private static Rule.AtPoint guarded(Rule.AtPoint function) {
    return values -> {
      try {
        return function.apply(values);
      } catch (StackOverflowError tooDeep) {
        throw new AuException(
            Category.LIMIT, "The text is too long for a pattern that repeats a group", tooDeep);
      }
    };
  }

  private Regex regex(Object[] values, int flagsAt) {
    String flags = flagsAt < values.length && values[flagsAt] instanceof String text ? text : "";
    return compiled.of(List.of((String) values[1], flags));
  }

  private Matcher matcher(Object[] values, int flagsAt) {
    return regex(values, flagsAt).matcher((String) values[0]);
  }

  /** A search that ends within the prefix that all texts of a range share is the same for all. */
  private ResultHull matches(AuValue[] ends) {
    if (!Rule.onlyFirstVaries(ends)) {
      return ResultHull.unbounded();
    }
    Rule.AtPoint decide =
        values -> {
          if (!TextRanges.canStartWith(ends[0], regex(values, 2).requiredStart())) {
            return false;
          }
          Matcher matcher = matcher(values, 2);
          boolean found = matcher.find();
          return matcher.hitEnd() ? null : found;
        };
    Object known = Rule.at(guarded(decide), TextRanges.sharedPrefix(ends[0]), ends);
    return ResultHull.between(known, known);
  }

  private Object replaced(Object[] values) {
    String text = (String) values[0];
    boolean all = regex(values, 3).isGlobal();
    Matcher matcher = matcher(values, 3);
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (boolean found = matcher.find(); found; found = all && matcher.find()) {
      if (splitsCharacter(text, matcher.start())) {
        continue;
      }
      result.append(text, copied, matcher.start());
      Regex.appendReplacement(result, (String) values[2], matcher);
      copied = matcher.end();
      TextRules.checkLength(result.length());
    }
    return result.append(text, copied, text.length()).toString();
  }

  /**
   * A third argument is the number of a group. Where the pattern has one group at most, a greater
   * number is the position to start from, and a fourth says which match to take.
   */
  private @Nullable Object extracted(Object[] values) {
    String text = (String) values[0];
    Matcher matcher = matcher(values, 3);
    int groups = matcher.groupCount();
    int number = values.length > 2 ? Numbers.count(values[2]) : groups == 1 ? 1 : 0;
    boolean counts = values.length > 3 && values[3] instanceof Number;
    if (!counts && number >= 0 && number <= groups) {
      return matcher.find() ? matcher.group(number) : null;
    }
    int wanted = counts ? Numbers.count(values[3]) : 1;
    if (groups > 1 || number < 1) {
      throw new AuException(Category.BAD_DATA, "The pattern has no group " + number);
    }
    if (wanted < 1) {
      throw new AuException(Category.BAD_DATA, "Matches count from 1, so there is no " + wanted);
    }
    if (number > text.codePointCount(0, text.length())) {
      return null;
    }
    matcher = regex(values, 3).matcher(text.substring(text.offsetByCodePoints(0, number - 1)));
    for (int seen = 0; seen < wanted; seen++) {
      if (!matcher.find()) {
        return null;
      }
    }
    return matcher.group(groups);
  }

  private static boolean splitsCharacter(String text, int index) {
    return index > 0
        && index < text.length()
        && Character.isSurrogatePair(text.charAt(index - 1), text.charAt(index));
  }
}
