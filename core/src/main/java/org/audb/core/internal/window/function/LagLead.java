package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.frame.Frame.Bound;
import org.audb.core.internal.window.frame.Frame.Exclusion;
import org.audb.core.internal.window.frame.Frame.Unit;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;

/**
 * LAG or LEAD of a value, with an optional offset and default. A negative offset turns it round.
 */
public record LagLead(boolean lead, boolean ignoreNulls) implements WindowFunction {
  private static final Frame BEHIND =
      new Frame(Unit.ROWS, Bound.UNBOUNDED, Bound.of(-1), Exclusion.NO_OTHERS);
  private static final Frame AHEAD =
      new Frame(Unit.ROWS, Bound.of(1), Bound.UNBOUNDED, Exclusion.NO_OTHERS);

  @Override
  public Task task() {
    return Task.PICK;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column values = arguments.get(0);
    int size = values.size();
    Column ones = Column.constant(ValueType.BIGINT, 1L, size);
    Column offsets = arguments.size() > 1 ? arguments.get(1) : ones;
    Column fallback =
        arguments.size() > 2 ? arguments.get(2) : Column.constant(values.type(), null, size);
    WholeNumbers steps = WholeNumbers.of(offsets);
    Picks picks = new Picks(framing.line());
    boolean skips = ignoreNulls && values.canHoldNull();
    boolean plain = framing.line().isCertain() && arguments.size() < 3 && !offsets.canHoldNull();
    if (!skips && plain && steps.isConstant()) {
      return values.gather(neighbours(framing.line(), lead ? steps.least()[0] : -steps.least()[0]));
    }
    if (!skips && steps.isConstant()) {
      picks.pickAtOffset(lead ? steps.least()[0] : -steps.least()[0], target -> true);
      return picks.hull(values, fallback, offsets, false);
    }
    search(picks, skips ? values : ones, steps, false);
    search(picks, skips ? values : ones, steps, true);
    for (int target = 0; target < size; target++) {
      if (steps.least()[target] <= 0 && steps.most()[target] >= 0) {
        picks.pickOwnValue(target);
      }
    }
    return picks.hull(values, fallback, offsets, skips);
  }

  /** On a certain line, the member at an offset from each, or -1. */
  private static int[] neighbours(Line line, int offset) {
    int[] picked = new int[line.size()];
    for (int target = 0; target < picked.length; target++) {
      int member = target + offset;
      boolean inside = member >= line.partitionStart(target) && member < line.partitionEnd(target);
      picked[target] = inside ? member : -1;
    }
    return picked;
  }

  private void search(Picks picks, Column counted, WholeNumbers steps, boolean negative) {
    int size = counted.size();
    WholeNumbers n = new WholeNumbers(new int[size], new int[size]);
    boolean any = false;
    for (int target = 0; target < size; target++) {
      n.least()[target] = Math.max(1, negative ? -steps.most()[target] : steps.least()[target]);
      n.most()[target] = Math.max(0, negative ? -steps.least()[target] : steps.most()[target]);
      any |= n.most()[target] > 0;
    }
    if (any) {
      boolean ahead = lead != negative;
      new NthSearch(picks, counted, !ahead)
          .pick(new Framing(picks.line(), ahead ? AHEAD : BEHIND), n);
    }
  }
}
