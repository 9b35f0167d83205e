package org.audb.core.internal.expression;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import org.audb.core.internal.format.MomentFormat;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;

/** Writes and reads dates and times by a pattern, which is the second argument. */
public final class DateTextRules {
  /** So many texts are tried for a range: more than the days of a year. */
  private static final int MAX_STEPS = 400;

  private DateTextRules() {}

  public static Rule write(ValueType from, Function<String, MomentFormat> codes) {
    LastCompiled<String, MomentFormat> formats = new LastCompiled<>(codes);
    long unit = DateRules.millisIn(from);
    Rule.AtPoint function =
        values -> formats.of((String) values[1]).write(DateRules.moment((Long) values[0] * unit));
    return Rule.of(ValueType.TEXT, function)
        .withBounds(
            ends -> {
              if (!(ends[1].lb() instanceof String pattern && Rule.onlyFirstVaries(ends))) {
                return ResultHull.unbounded();
              }
              MomentFormat format = formats.of(pattern);
              return format.keepsOrder()
                  ? Rule.mapEnds(function, ends, 1)
                  : stepThrough(format, ends[0], unit);
            });
  }

  /**
   * Reads a DATE or TIMESTAMP.
   *
   * @param orNull whether a text that does not fit gives NULL, and no error
   */
  public static Rule read(ValueType to, Function<String, MomentFormat> codes, boolean orNull) {
    LastCompiled<String, MomentFormat> formats = new LastCompiled<>(codes);
    Rule.AtPoint function =
        values -> {
          LocalDateTime moment = formats.of((String) values[1]).read((String) values[0]);
          if (moment != null && moment.getYear() >= 1 && moment.getYear() <= DateRules.LAST_YEAR) {
            long millis = moment.toInstant(ZoneOffset.UTC).toEpochMilli();
            return Math.floorDiv(millis, DateRules.millisIn(to));
          }
          if (orNull) {
            return null;
          }
          throw new AuException(
              Category.BAD_DATA,
              "Cannot read %s as a %s in the format %s"
                  .formatted(Texts.shown((String) values[0]), to, Texts.shown((String) values[1])));
        };
    return Rule.of(to, function)
        .withLooseBounds(
            ends -> orNull ? ResultHull.unbounded().add(null) : ResultHull.unbounded());
  }

  /** Each step from the lower bound lands in the next period, and the upper bound in the last. */
  private static ResultHull stepThrough(MomentFormat format, AuValue range, long unit) {
    if (!(range.lb() instanceof Long lb && range.ub() instanceof Long ub)) {
      return ResultHull.unbounded();
    }
    boolean wholeDays = unit > 1 && format.step().isTimeBased();
    ChronoUnit step = wholeDays ? ChronoUnit.DAYS : format.step();
    LocalDateTime first = DateRules.moment(lb * unit);
    LocalDateTime last = DateRules.moment(ub * unit);
    if (step.between(first, last) > MAX_STEPS) {
      return ResultHull.unbounded();
    }
    ResultHull span = new ResultHull().add(format.write(last));
    for (LocalDateTime next = first; next.isBefore(last); next = next.plus(1, step)) {
      span.add(format.write(next));
    }
    return span;
  }
}
