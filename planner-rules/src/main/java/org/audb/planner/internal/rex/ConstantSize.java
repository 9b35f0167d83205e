package org.audb.planner.internal.rex;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rex.RexNode;
import org.audb.core.internal.expression.Environment;
import org.audb.core.internal.expression.Expression;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.AuValue;

/** A size that holds for a whole operator, such as a LIMIT. It is certain and not negative. */
public final class ConstantSize {
  private static final AuRelation ONE_ROW = new AuRelation(List.of(), Multiplicities.ones(1));

  private final Expression expression;
  private final String name;

  /** The name starts an error message. */
  public ConstantSize(RexNode node, String name) {
    if (!RelOptUtil.InputFinder.bits(node).isEmpty()) {
      throw new AuException(Category.UNSUPPORTED, name + " must be a constant, not a column");
    }
    this.expression = ExpressionCompiler.compile(node);
    this.name = name;
  }

  /** The value, whatever it is. */
  public AuValue unchecked(Environment environment) {
    return expression.evaluate(ONE_ROW, environment).value(0);
  }

  public BigDecimal value(Environment environment) {
    AuValue given = unchecked(environment);
    if (!given.isPoint()) {
      throw invalid("certain");
    }
    Object value = given.guess();
    if (!(value instanceof Number number) || !Double.isFinite(number.doubleValue())) {
      throw invalid("a number, not " + (value == null ? "NULL" : value));
    }
    BigDecimal amount = new BigDecimal(number.toString());
    if (amount.signum() < 0) {
      throw invalid("zero or more, not " + amount.stripTrailingZeros().toPlainString());
    }
    return amount;
  }

  /** The value as a count. One beyond the range of a long is as good as endless. */
  public long whole(Environment environment) {
    BigDecimal amount = value(environment).stripTrailingZeros();
    if (amount.scale() > 0) {
      throw invalid("a whole number, not " + amount.toPlainString());
    }
    return amount.min(BigDecimal.valueOf(Long.MAX_VALUE)).longValue();
  }

  private AuException invalid(String demand) {
    return new AuException(Category.INVALID_QUERY, name + " must be " + demand);
  }
}
