package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Side;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;

/** SUM(DISTINCT x). */
public record SumDistinct(ValueType type) implements WindowFunction {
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
        new FrameDistinctValues(
            frames, values, List.of(terms.ranking(Side.LOWER), terms.ranking(Side.UPPER)));
    return terms.sums(distinct.sums(0), distinct.sums(1), type, frames, distinct.counts());
  }
}
