package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Neighbours;

/** ROW_NUMBER. */
public record RowNumber() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Neighbours neighbours = framing.line().neighbours();
    return BoundColumns.of(
        ValueType.BIGINT,
        framing.line(),
        member -> 1L + neighbours.leastBefore(member),
        member -> 1L + neighbours.mostBefore(member));
  }
}
