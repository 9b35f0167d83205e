package org.audb.core.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.audb.core.internal.value.ValueType.BIGINT;
import static org.audb.core.internal.value.ValueType.BOOLEAN;
import static org.audb.core.internal.value.ValueType.DATE;
import static org.audb.core.internal.value.ValueType.DOUBLE;
import static org.audb.core.internal.value.ValueType.TEXT;
import static org.audb.core.internal.value.ValueType.TIMESTAMP;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.audb.core.internal.format.PercentCodes;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Each rule on every range between the rungs of a ladder, with open ends and NULLs, against its own
 * values at the rungs. Where the ladder has the extremes, the bounds must be reached.
 */
class RuleBoundsTest {
  private static final ValueType CENTS = ValueType.decimal(2);

  /** Too far apart to be enumerated, so that the rule itself is judged. */
  private static final Ladder WHOLE = ladder(BIGINT, Long::valueOf, "-900,-200,0,300,1000");

  private static final Ladder POSITIVE = ladder(BIGINT, Long::valueOf, "1,200,7000");
  private static final Ladder DECIMALS =
      ladder(CENTS, BigDecimal::new, "-12.50,-0.49,0.00,2.50,9.99");
  private static final Ladder REALS = ladder(DOUBLE, Double::valueOf, "-8,-0.5,0,1,2,40");
  private static final Ladder TRUTHS = ladder(BOOLEAN, Boolean::valueOf, "false,true");
  private static final Ladder TEXTS = ladder(TEXT, text -> text, ",10,9,B,a,a b,ab,abc,b,é😀");
  private static final Ladder DAYS =
      ladder(
          DATE,
          text -> LocalDate.parse(text).toEpochDay(),
          "1969-12-31,2023-12-31,2024-01-31,2024-02-01,2024-02-29,2024-12-30");
  private static final Ladder MOMENTS =
      ladder(
          TIMESTAMP,
          text -> LocalDateTime.parse(text).toInstant(ZoneOffset.UTC).toEpochMilli(),
          "1969-12-31T23:59:59.5,2024-01-30T08:15,2024-01-30T23:00,2024-01-31T01:00,2024-03-01T00:00");

  private record Ladder(ValueType type, List<Object> rungs) {
    List<AuValue> ranges() {
      List<AuValue> ranges = new ArrayList<>(List.of(AuValue.certain(null)));
      for (int low = 0; low < rungs.size(); low++) {
        Object rung = rungs.get(low);
        rungs
            .subList(low, rungs.size())
            .forEach(high -> ranges.add(new AuValue(rung, high, high, false)));
        ranges.add(new AuValue(rungs.get(0), null, rung, true));
        if (rungs.size() > 3) {
          ranges.add(new AuValue(null, rung, rung, false));
          ranges.add(new AuValue(rung, rung, null, false));
        }
      }
      return ranges;
    }

    List<AuValue> pointsIn(AuValue range) {
      return points().stream().filter(point -> holds(range, point.guess())).toList();
    }

    List<AuValue> points() {
      return Stream.concat(rungs.stream(), Stream.of((Object) null)).map(AuValue::certain).toList();
    }
  }

  @TestFactory
  Stream<DynamicTest> numbers() {
    Arithmetic whole = new Arithmetic(BIGINT, BIGINT, BIGINT);
    Arithmetic real = new Arithmetic(DOUBLE, DOUBLE, DOUBLE);
    NumberRules cents = new NumberRules(CENTS, CENTS);
    return Stream.of(
        tight("+", whole.add()::call, WHOLE, WHOLE),
        tight("-", new Arithmetic(CENTS, CENTS, BIGINT).subtract()::call, DECIMALS, WHOLE),
        tight("*", real.multiply()::call, REALS, REALS),
        tight("square", whole.square()::call, WHOLE),
        tight("/", whole.divide()::call, WHOLE, POSITIVE),
        sound("SAFE_DIVIDE", real.divideOrNull()::call, REALS, REALS),
        sound("MOD", whole.remainder()::call, WHOLE, POSITIVE),
        tight("ABS", cents.abs()::call, DECIMALS),
        tight("SIGN", cents.sign()::call, DECIMALS),
        tight("ROUND", cents.round(RoundingMode.HALF_UP, 0)::call, DECIMALS),
        tight("EXP", RealRules.monotone("EXP", Math::exp)::call, REALS),
        sound("COS", RealRules.wave("COS", Math::cos, 0)::call, REALS),
        sound("TAN", RealRules.tangent()::call, REALS),
        tight("to an integer", Casts.between(CENTS, BIGINT)::call, DECIMALS),
        sound("to text", Casts.between(BIGINT, TEXT)::call, WHOLE),
        sound("TRY_CAST", Casts.orNull(Casts.between(TEXT, BIGINT))::call, TEXTS));
  }

  @TestFactory
  Stream<DynamicTest> dates() {
    List<DynamicTest> tests = new ArrayList<>();
    for (DateUnit unit : DateUnit.values()) {
      tests.add(tight("FLOOR TO " + unit, unit.floor(TIMESTAMP)::call, MOMENTS));
      tests.add(tight("the number of a " + unit, unit.numbering(DATE)::call, DAYS));
    }
    for (DatePart part : DatePart.values()) {
      tests.add(sound("EXTRACT " + part, part.extract(BIGINT, TIMESTAMP)::call, MOMENTS));
    }
    Ladder months = ladder(BIGINT, Long::valueOf, "1,2,12");
    Ladder years = ladder(BIGINT, Long::valueOf, "1969,2023,2024");
    tests.add(tight("plus days", DateRules.plus(DATE)::call, DAYS, WHOLE));
    tests.add(tight("plus months", DateRules.plusMonths(DATE)::call, DAYS, months));
    tests.add(
        sound("plus months, with a time", DateRules.plusMonths(TIMESTAMP)::call, MOMENTS, months));
    tests.add(tight("EPOCH", CalendarRules.epoch(TIMESTAMP)::call, MOMENTS));
    tests.add(tight("MAKE_DATE", CalendarRules.makeDate()::call, years, months, months));
    tests.add(tight("STRFTIME in order", written("%Y-%m"), DAYS));
    tests.add(sound("STRFTIME out of order", written("%a %-d"), DAYS));
    return tests.stream();
  }

  @TestFactory
  Stream<DynamicTest> texts() {
    Ladder places = ladder(BIGINT, Long::valueOf, "1,2,3");
    return Stream.of(
        sound("||", TextRules.concat()::call, TEXTS, TEXTS),
        sound("CONCAT_WS", TextRules.join()::call, TEXTS, TEXTS),
        sound("UPPER", TextRules.upper()::call, TEXTS),
        sound("LENGTH", TextRules.length(BIGINT)::call, TEXTS),
        sound("LEFT", TextRules.left()::call, TEXTS, places),
        sound("SUBSTRING", TextRules.substring()::call, TEXTS, places),
        sound("TRIM", with(TextRules.trim(true, true), "ac"), TEXTS),
        sound("LIKE", with(Like.rule(), "a_%"), TEXTS),
        sound("STARTS_WITH", Like.startsWith()::call, TEXTS, TEXTS),
        sound("~ at the start", with(RegexRules.contains(), "^ab"), TEXTS),
        sound("~ at the end", with(RegexRules.contains(), "b$"), TEXTS),
        sound("REGEXP_REPLACE", with(RegexRules.replace(), "b", "0", "g"), TEXTS),
        sound("REGEXP_EXTRACT", with(RegexRules.extract(), "a(.)"), TEXTS));
  }

  @TestFactory
  Stream<DynamicTest> conditionsAndChoices() {
    Stream<DynamicTest> comparisons =
        Arrays.stream(Comparison.values())
            .map(
                test ->
                    tight(test.name(), both -> test.of(both.get(0), both.get(1)), WHOLE, WHOLE));
    return Stream.concat(
        comparisons,
        Stream.of(
            tight("AND", Logic::and, TRUTHS, TRUTHS, TRUTHS),
            tight("OR", Logic::or, TRUTHS, TRUTHS, TRUTHS),
            tight("IS NULL", one -> Logic.isNull(one.get(0)), WHOLE),
            tight("COALESCE", all -> Choices.coalesce(TEXT, all), TEXTS, TEXTS),
            tight("GREATEST", all -> Choices.greatest(BIGINT, all), WHOLE, WHOLE),
            sound("NULLIF", both -> Choices.nullIf(both.get(0), both.get(1)), WHOLE, WHOLE),
            tight(
                "CASE",
                all -> Choices.firstTrue(BIGINT, all.subList(0, 1), all.subList(1, 3)),
                TRUTHS,
                POSITIVE,
                POSITIVE)));
  }

  private static Function<List<Term>, Term> written(String pattern) {
    return with(DateTextRules.write(DATE, PercentCodes::parse), pattern);
  }

  private static Function<List<Term>, Term> with(Rule rule, String... literals) {
    return columns ->
        rule.call(
            Stream.concat(
                    columns.stream(),
                    Arrays.stream(literals).map(text -> Terms.literal(TEXT, text)))
                .toList());
  }

  private static DynamicTest sound(
      String name, Function<List<Term>, Term> call, Ladder... ladders) {
    return DynamicTest.dynamicTest(name, () -> check(call, List.of(ladders), false));
  }

  private static DynamicTest tight(
      String name, Function<List<Term>, Term> call, Ladder... ladders) {
    return DynamicTest.dynamicTest(name, () -> check(call, List.of(ladders), true));
  }

  private static void check(Function<List<Term>, Term> call, List<Ladder> ladders, boolean tight) {
    Term term = call.apply(Evaluation.columns(ladders.size()));
    List<ValueType> types = Lists.transform(ladders, Ladder::type);
    List<List<AuValue>> points = Lists.cartesianProduct(Lists.transform(ladders, Ladder::points));
    List<AuValue> values = new Evaluation().of(term, types, points, true);
    Map<List<AuValue>, Object> valueAt = new HashMap<>();
    for (int row = 0; row < points.size(); row++) {
      assertThat(values.get(row).isPoint()).as("a point at %s", points.get(row)).isTrue();
      valueAt.put(points.get(row), values.get(row).guess());
    }
    List<List<AuValue>> boxes = Lists.cartesianProduct(Lists.transform(ladders, Ladder::ranges));
    List<AuValue> bounds = new Evaluation().of(term, types, boxes, true);
    for (int row = 0; row < boxes.size(); row++) {
      List<AuValue> box = boxes.get(row);
      AuValue bound = bounds.get(row);
      List<List<AuValue>> sides = new ArrayList<>();
      box.forEach(range -> sides.add(ladders.get(sides.size()).pointsIn(range)));
      List<Object> seen = Lists.transform(Lists.cartesianProduct(sides), valueAt::get);
      Object guess = valueAt.get(Lists.transform(box, range -> AuValue.certain(range.guess())));
      boolean closed = box.stream().allMatch(range -> range.lb() != null && range.ub() != null);
      String fault =
          !Objects.equals(bound.guess(), guess)
              ? "a wrong guess"
              : !seen.stream().allMatch(value -> holds(bound, value))
                  ? "unsound"
                  : tight && closed && !isReached(bound, seen) ? "loose" : null;
      assertThat(fault).as(() -> box + " gives " + bound + " for " + seen).isNull();
    }
  }

  private static boolean isReached(AuValue bound, List<Object> seen) {
    return seen.contains(bound.lb())
        && seen.contains(bound.ub())
        && (!bound.maybeNull() || seen.contains(null));
  }

  private static boolean holds(AuValue range, Object value) {
    if (value == null || range.isAlwaysNull()) {
      return value == null && (range.maybeNull() || range.isAlwaysNull());
    }
    return (range.lb() == null || ValueOrder.compare(range.lb(), value) <= 0)
        && (range.ub() == null || ValueOrder.compare(value, range.ub()) <= 0);
  }

  private static Ladder ladder(ValueType type, Function<String, Object> read, String rungs) {
    return new Ladder(type, Arrays.stream(rungs.split(",", -1)).map(read).toList());
  }
}
