package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Framing;

/** COUNT(DISTINCT x). */
public record CountDistinct() implements WindowFunction {
  @Override
  public Task task() {
    return Task.DISTINCT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    CountBounds counts =
        new FrameDistinctValues(framing.frames(), arguments.get(0), List.of()).counts();
    return BoundColumns.of(
        ValueType.BIGINT,
        framing.line(),
        member -> counts.least()[member],
        member -> counts.most()[member]);
  }
}
