package org.audb.core.internal.expression;

import java.util.List;
import java.util.function.Function;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/**
 * Functions that are not deterministic, such as RAND. A row draws once, and all worlds share that
 * draw. Where that is not what each world would do on its own, the call is refused.
 */
public final class Draws {
  private Draws() {}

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
