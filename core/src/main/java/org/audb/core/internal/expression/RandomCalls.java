package org.audb.core.internal.expression;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;

/**
 * Functions that are not deterministic, such as RAND. A row draws once, and all worlds share that
 * draw. Where that is not what each world would do on its own, the call is refused.
 */
public final class RandomCalls {
  private RandomCalls() {}

  /** RAND, whose operand is a seed if it has one. */
  public static Term fraction(List<Term> operands) {
    return random(
        "RAND",
        ValueType.DOUBLE,
        operands,
        operands.size() == 1,
        (random, values) -> random.nextDouble());
  }

  /** RAND_INTEGER, whose operands are perhaps a seed, and then the number of possible results. */
  public static Term integer(List<Term> operands) {
    return random(
        "RAND_INTEGER",
        ValueType.INTEGER,
        operands,
        operands.size() == 2,
        (random, values) -> {
          long count = (Long) values[values.length - 1];
          if (count <= 0) {
            throw new AuException(
                Category.BAD_DATA, "RAND_INTEGER needs a bound above 0, not " + count);
          }
          return random.nextLong(count);
        });
  }

  private static Term random(
      String name,
      ValueType type,
      List<Term> operands,
      boolean seeded,
      BiFunction<RandomGenerator, Object[], Object> draw) {
    Function<Environment, Rule> source =
        environment -> {
          Map<Object, RandomGenerator> bySeed = new HashMap<>();
          return Rule.of(
              type,
              values ->
                  draw.apply(
                      seeded
                          ? bySeed.computeIfAbsent(
                              values[0], seed -> new SplittableRandom((Long) seed))
                          : ThreadLocalRandom.current(),
                      values));
        };
    return of(name, source, operands, seeded);
  }

  /**
   * One call for each row.
   *
   * @param source makes the function anew for each evaluation, since it may have a state
   * @param sequential whether a draw depends on how many came before it, as with a seed
   */
  public static Term of(
      String name, Function<Environment, Rule> source, List<Term> operands, boolean sequential) {
    return rows -> {
      List<Column> arguments = Terms.evaluate(operands, rows);
      if (rows.hasCopies()) {
        throw new AuException(
            Category.UNSUPPORTED, name + " is not supported over rows that stand for several");
      }
      if (!arguments.stream().allMatch(Column::isCertain) || (sequential && !rows.isCertain())) {
        throw AuException.unsupported(name + (sequential ? " with a seed" : ""));
      }
      return new BoxedCall(source.apply(rows.environment()), arguments, rows).runForEachRow();
    };
  }
}
