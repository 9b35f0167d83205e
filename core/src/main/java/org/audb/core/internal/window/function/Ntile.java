package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Neighbours;

/** NTILE. A row's tile rises with the rows before it and the tiles, and falls with those after. */
public record Ntile() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Column argument = arguments.get(0);
    WholeNumbers tiles =
        WholeNumbers.positive(argument, framing.line(), "The number of tiles of NTILE");
    Neighbours neighbours = framing.line().neighbours();
    long[] lb = new long[argument.size()];
    long[] ub = new long[argument.size()];
    for (int row = 0; row < lb.length; row++) {
      if (argument.isAlwaysNull(row)) {
        lb[row] = Codes.NULL;
        ub[row] = Codes.NULL;
      } else {
        lb[row] = tile(neighbours.leastBefore(row), neighbours.mostAfter(row), tiles.least()[row]);
        ub[row] = tile(neighbours.mostBefore(row), neighbours.leastAfter(row), tiles.most()[row]);
      }
    }
    return Column.ofBounds(Coding.of(ValueType.BIGINT), lb, ub, argument.maybeNull());
  }

  private static int tile(int before, int after, int tiles) {
    int rows = before + 1 + after;
    int size = rows / tiles;
    int larger = rows % tiles;
    int inLarger = larger * (size + 1);
    return 1 + (before < inLarger ? before / (size + 1) : larger + (before - inLarger) / size);
  }
}
