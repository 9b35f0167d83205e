package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;

/**
 * PERCENT_RANK, or CUME_DIST, which counts the row and its peers too. The share is least when every
 * row that can lie behind does so, and no other is there that need not be.
 */
public record RelativeRank(boolean cumulative) implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Line line = framing.line();
    Neighbours neighbours = line.neighbours();
    return BoundColumns.of(
        ValueType.DOUBLE,
        line,
        member -> {
          int cut = cut(line, line.first(member));
          return share(
              neighbours.certainlyBefore(member, cut), neighbours.possiblyAfter(member, cut));
        },
        member -> {
          int cut = cut(line, line.last(member));
          return share(
              neighbours.possiblyBefore(member, cut), neighbours.certainlyAfter(member, cut));
        });
  }

  private int cut(Line line, int rank) {
    return cumulative ? line.peers().after(rank) : line.peers().before(rank);
  }

  private long share(int othersBefore, int othersAfter) {
    double counted = othersBefore + (cumulative ? 1 : 0);
    return Codes.ofDouble(counted == 0 ? 0 : counted / (counted + othersAfter));
  }
}
