package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;

/** AVG(DISTINCT x): exact where the frame is, and otherwise between its extremes. */
public record AverageDistinct() implements WindowFunction {
  @Override
  public Task task() {
    return Task.DISTINCT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    Column values = arguments.get(0);
    SumTerms terms = FrameDistinctValues.termsOf(values);
    FrameDistinctValues distinct =
        new FrameDistinctValues(frames, values, List.of(terms.ranking(Side.LOWER)));
    CountBounds counts = distinct.counts();
    boolean[] exact = FixedFrames.of(frames, List.of(values));
    long[] lb = FarthestValues.inFrames(Side.LOWER, frames, values);
    long[] ub = FarthestValues.inFrames(Side.UPPER, frames, values);
    for (int row = 0; row < lb.length; row++) {
      if (exact[row] && counts.most()[row] > 0) {
        lb[row] = Codes.ofDouble(terms.limbs().mean(distinct.sums(0), row, counts.most()[row]));
        ub[row] = lb[row];
      } else {
        lb[row] = Codes.ofDouble(values.coding().toDouble(lb[row]));
        ub[row] = Codes.ofDouble(values.coding().toDouble(ub[row]));
      }
    }
    BoundColumns.openIfNotFinite(lb, ub, frames, values);
    return BoundColumns.nullBelow(1, counts, Coding.of(ValueType.DOUBLE), lb, ub);
  }
}
