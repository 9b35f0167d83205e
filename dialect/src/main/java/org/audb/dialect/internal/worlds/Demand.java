package org.audb.dialect.internal.worlds;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.util.ImmutableBitSet;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.function.AggregateFunctions;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.function.WindowFunctions;
import org.audb.dialect.internal.subquery.OuterValues;

/**
 * What an operator needs of its input in a drawn world, besides the drawn values.
 *
 * @param bounds the columns whose bounds are read, as they are before any drawing
 * @param key whether the rows must be told apart, since something is drawn for each
 * @param reader names a function that reads the bounds, for an error
 */
record Demand(ImmutableBitSet bounds, boolean key, String reader) {
  static final Demand NONE = new Demand(ImmutableBitSet.of(), false, "");

  /** This demand, and what the expressions need. */
  Demand and(List<RexNode> expressions) {
    Finder finder = new Finder(this);
    finder.visitList(expressions);
    return finder.found;
  }

  /** This demand, and the bounds of all that an expression reads. */
  Demand andBoundsOf(RexNode expression, String function) {
    return new Demand(bounds.union(RelOptUtil.InputFinder.bits(expression)), key, function);
  }

  Demand withBounds(ImmutableBitSet columns) {
    return new Demand(columns, key, reader);
  }

  Demand withKey(boolean wanted) {
    return new Demand(bounds, key || wanted, reader);
  }

  static AuException refuse(String reader, String what) {
    return new AuException(
        Category.UNSUPPORTED,
        reader
            + " of "
            + what
            + " is not supported inside WORLDS or CHANCES, where only one world is at hand."
            + " Read those bounds from BOUNDS(...)");
  }

  /** Whether a plan, with its subqueries, calls a function that makes uncertain values. */
  static boolean makesUncertainty(RelNode rel) {
    Finder finder = new Finder(NONE);
    rel.accept(finder);
    return finder.found.key
        || (rel instanceof Aggregate aggregate && hasAnyOf(aggregate))
        || rel.getInputs().stream().anyMatch(Demand::makesUncertainty);
  }

  /** Whether the subquery draws anew for each outer row, and so needs that row's key. */
  static boolean drawsPerRow(RexSubQuery subQuery) {
    return !OuterValues.of(subQuery).isEmpty() && makesUncertainty(subQuery.rel);
  }

  static boolean hasAnyOf(Aggregate aggregate) {
    return aggregate.getAggCallList().stream()
        .anyMatch(call -> call.getAggregation().equals(AggregateFunctions.ANY_OF));
  }

  private static final class Finder extends RexShuttle {
    private Demand found;

    Finder(Demand start) {
      found = start;
    }

    @Override
    public RexNode visitCall(RexCall call) {
      if (DialectOperators.looksAcrossWorlds(call.getOperator())) {
        found = found.andBoundsOf(call, call.getOperator().getName());
        return call;
      }
      found = found.withKey(DialectOperators.makesUncertainty(call.getOperator()));
      return super.visitCall(call);
    }

    @Override
    public RexNode visitOver(RexOver over) {
      if (WindowFunctions.isJointInterval(over.getOperator())) {
        found = found.andBoundsOf(over, over.getOperator().getName()).withKey(true);
      }
      found = found.withKey(DialectOperators.makesUncertainty(over.getOperator()));
      return super.visitOver(over);
    }

    @Override
    public RexNode visitSubQuery(RexSubQuery subQuery) {
      found = found.withKey(drawsPerRow(subQuery));
      return super.visitSubQuery(subQuery);
    }
  }
}
