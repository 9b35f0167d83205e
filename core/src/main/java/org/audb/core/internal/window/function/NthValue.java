package org.audb.core.internal.window.function;

import java.util.List;
import java.util.function.IntPredicate;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Neighbours;

/** NTH_VALUE(x, n); or without n, FIRST_VALUE and LAST_VALUE. */
public record NthValue(boolean fromEnd, boolean ignoreNulls) implements WindowFunction {
  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    Column ones = Column.constant(ValueType.BIGINT, 1L, values.size());
    Column places = arguments.size() > 1 ? arguments.get(1) : ones;
    WholeNumbers n =
        WholeNumbers.positive(places, framing.line(), "The position given to NTH_VALUE");
    Picks picks = new Picks(framing.line());
    boolean skips = ignoreNulls && values.canHoldNull();
    if (!skips && n.isConstant() && n.least()[0] > 0) {
      pickByOffset(framing, n, picks);
    }
    new NthSearch(picks, skips ? values : ones, fromEnd).pick(framing, n);
    return picks.hull(values, Column.constant(values.type(), null, values.size()), places, skips);
  }

  /**
   * Away from the partition's edge, the n-th of a ROWS frame is at a known offset, which is
   * tighter.
   */
  private void pickByOffset(Framing framing, WholeNumbers n, Picks picks) {
    Frame frame = framing.frame();
    boolean plainRows =
        frame.unit() == Frame.Unit.ROWS && frame.exclusion() == Frame.Exclusion.NO_OTHERS;
    int offset =
        fromEnd ? frame.endSteps() - n.least()[0] + 1 : frame.startSteps() + n.least()[0] - 1;
    if (!plainRows
        || (fromEnd ? frame.end() : frame.start()).unbounded()
        || offset < frame.startSteps()
        || offset > frame.endSteps()) {
      return;
    }
    Neighbours neighbours = framing.line().neighbours();
    IntPredicate clear =
        target ->
            fromEnd
                ? neighbours.leastAfter(target) >= frame.endSteps()
                : neighbours.leastBefore(target) >= -frame.startSteps();
    picks.pickAtOffset(offset, clear);
    for (int target = 0; target < n.most().length; target++) {
      n.most()[target] = clear.test(target) ? 0 : n.most()[target];
    }
  }
}
