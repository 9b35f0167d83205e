package org.audb.core.internal.expression;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.CurrentBudget;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** A LIKE pattern. Matching takes at most length times length steps, whatever the pattern. */
public final class Like {
  private static final int ANY_ONE = -1;
  private static final int ANY_RUN = -2;

  private final String source;
  private final @Nullable String escape;
  private final int[] steps;

  private Like(String source, @Nullable String escape) {
    this.source = source;
    this.escape = escape;
    if (escape != null && escape.codePointCount(0, escape.length()) != 1) {
      throw new AuException(
          Category.BAD_DATA,
          "The ESCAPE of LIKE must be one character, not " + Texts.shown(escape));
    }
    int[] points = source.codePoints().toArray();
    int count = 0;
    int index = 0;
    while (index < points.length) {
      int point = points[index++];
      if (escape == null || point != escape.codePointAt(0)) {
        points[count++] = point == '%' ? ANY_RUN : point == '_' ? ANY_ONE : point;
      } else if (index < points.length) {
        points[count++] = points[index++];
      } else {
        throw new AuException(
            Category.BAD_DATA, "The LIKE pattern " + Texts.shown(source) + " ends in its ESCAPE");
      }
    }
    this.steps = Arrays.copyOf(points, count);
  }

  /** The arguments are the text, the pattern and perhaps an escape character. */
  public static Rule rule() {
    AtomicReference<Like> last = new AtomicReference<>(new Like("", null));
    return Rule.of(
            ValueType.BOOLEAN,
            values ->
                parse(last, values[1], values.length > 2 ? values[2] : null)
                    .matches((String) values[0]))
        .withBounds(
            ends ->
                Rule.onlyFirstVaries(ends)
                    ? parse(last, ends[1].lb(), ends.length > 2 ? ends[2].lb() : null)
                        .outcomes(ends[0])
                    : ResultHull.unbounded());
  }

  /** Whether the first text starts with the second. */
  public static Rule startsWith() {
    return Rule.of(ValueType.BOOLEAN, values -> ((String) values[0]).startsWith((String) values[1]))
        .withBounds(
            ends ->
                ends[1].lb() instanceof String prefix && Rule.onlyFirstVaries(ends)
                    ? outcomes(ends[0], prefix, true)
                    : ResultHull.unbounded());
  }

  public static Rule endsWith() {
    return Rule.of(ValueType.BOOLEAN, values -> ((String) values[0]).endsWith((String) values[1]));
  }

  private static Like parse(
      AtomicReference<Like> last, @Nullable Object source, @Nullable Object escape) {
    Like like = Objects.requireNonNull(last.get());
    if (!like.source.equals(source) || !Objects.equals(like.escape, escape)) {
      like = new Like(String.valueOf(source), (String) escape);
      last.set(like);
    }
    return like;
  }

  private boolean matches(String text) {
    int step = 0;
    int at = 0;
    int runStep = -1;
    int runEnd = 0;
    for (long tries = 1; at < text.length(); tries++) {
      CurrentBudget.poll(tries);
      int point = text.codePointAt(at);
      if (step < steps.length && steps[step] == ANY_RUN) {
        runStep = step++;
        runEnd = at;
      } else if (step < steps.length && (steps[step] == point || steps[step] == ANY_ONE)) {
        step++;
        at += Character.charCount(point);
      } else if (runStep >= 0) {
        step = runStep + 1;
        runEnd += Character.charCount(text.codePointAt(runEnd));
        at = runEnd;
      } else {
        return false;
      }
    }
    while (step < steps.length && steps[step] == ANY_RUN) {
      step++;
    }
    return step == steps.length;
  }

  private ResultHull outcomes(AuValue text) {
    int literal = 0;
    while (literal < steps.length && steps[literal] >= 0) {
      literal++;
    }
    boolean openEnded = steps.length > 0 && steps[steps.length - 1] == ANY_RUN;
    if (literal == steps.length
        && text.lb() instanceof String lb
        && lb.compareTo(new String(steps, 0, literal)) > 0) {
      return new ResultHull().add(false);
    }
    return openEnded && matches(TextRanges.sharedPrefix(text))
        ? new ResultHull().add(true)
        : outcomes(text, new String(steps, 0, literal), false);
  }

  private static ResultHull outcomes(AuValue text, String prefix, boolean prefixSuffices) {
    return ResultHull.between(
        prefixSuffices && TextRanges.sharedPrefix(text).startsWith(prefix),
        TextRanges.canStartWith(text, prefix));
  }
}
