package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.aggregate.Aggregator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.CountBounds;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;

/** COUNT(x), or with no argument COUNT(*). */
public record FrameCount() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public GroupCall ofGroups() {
    return GroupCall.of(Aggregator.Function.COUNT);
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    if (arguments.isEmpty()) {
      return BoundColumns.of(
          ValueType.BIGINT,
          frames.line(),
          member -> frames.size().least()[member] + (frames.self()[member] ? 1L : 0L),
          member -> frames.size().most()[member] + (frames.self()[member] ? 1L : 0L));
    }
    CountBounds counts = frames.countAllValues(arguments.get(0));
    return BoundColumns.of(
        ValueType.BIGINT,
        frames.line(),
        member -> counts.least()[member],
        member -> counts.most()[member]);
  }
}
