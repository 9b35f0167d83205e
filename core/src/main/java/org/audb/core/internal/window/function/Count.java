package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Counts;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;

/** COUNT(x), or with no argument COUNT(*). */
public record Count() implements WindowFunction {
  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    if (arguments.isEmpty()) {
      return Bounds.of(
          ValueType.BIGINT,
          frames.line(),
          member -> frames.size().least()[member] + (frames.self()[member] ? 1L : 0L),
          member -> frames.size().most()[member] + (frames.self()[member] ? 1L : 0L));
    }
    Counts counts = frames.countAllValues(arguments.get(0));
    return Bounds.of(
        ValueType.BIGINT,
        frames.line(),
        member -> counts.least()[member],
        member -> counts.most()[member]);
  }
}
