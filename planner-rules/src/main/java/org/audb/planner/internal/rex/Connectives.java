package org.audb.planner.internal.rex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.audb.core.internal.expression.Logic;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.value.ValueType;

/**
 * AND and OR. Comparisons of one value with literals merge into one {@link ValueSet}. Operands that
 * cannot fail go first, so that they guard the others in whatever order the optimiser left them.
 */
final class Connectives {
  private static final Set<SqlKind> NEVER_FAILING =
      Set.of(
          SqlKind.AND,
          SqlKind.OR,
          SqlKind.NOT,
          SqlKind.SEARCH,
          SqlKind.IS_NULL,
          SqlKind.IS_NOT_NULL,
          SqlKind.IS_TRUE,
          SqlKind.IS_NOT_TRUE,
          SqlKind.IS_FALSE,
          SqlKind.IS_NOT_FALSE);

  private final SqlKind kind;
  private final Map<RexNode, ValueSet> sets = new HashMap<>();
  private final List<Supplier<Term>> safe = new ArrayList<>();
  private final List<Supplier<Term>> risky = new ArrayList<>();

  private Connectives(SqlKind kind) {
    this.kind = kind;
  }

  static Term of(FunctionCall call) {
    Connectives parts = new Connectives(call.rex().getKind());
    parts.add(call.rex());
    List<Term> terms =
        Stream.concat(parts.safe.stream(), parts.risky.stream()).map(Supplier::get).toList();
    if (terms.size() == 1) {
      return terms.get(0);
    }
    return parts.kind == SqlKind.AND ? Logic.and(terms) : Logic.or(terms);
  }

  private void add(RexNode operand) {
    if (operand.isA(kind)) {
      ((RexCall) operand).getOperands().forEach(this::add);
      return;
    }
    List<Supplier<Term>> queue = canFail(operand) ? risky : safe;
    ValueSet test = ValueSet.of(operand);
    if (test == null) {
      queue.add(() -> Conversions.convert(operand, ValueType.BOOLEAN));
      return;
    }
    ValueSet earlier = sets.putIfAbsent(test.subject(), test);
    if (earlier == null) {
      queue.add(test::term);
    } else {
      earlier.connect(kind, test);
    }
  }

  private static boolean canFail(RexNode node) {
    return Conversions.bare(node) instanceof RexCall call
        && (!(call.isA(NEVER_FAILING) || call.isA(SqlKind.BINARY_COMPARISON))
            || call.getOperands().stream().anyMatch(Connectives::canFail));
  }
}
