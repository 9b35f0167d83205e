package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.Neighbours;
import org.audb.core.internal.window.line.PeerGroups;

/** RANK. */
public record Rank() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Line line = framing.line();
    Neighbours neighbours = line.neighbours();
    PeerGroups peers = line.peers();
    return BoundColumns.of(
        ValueType.BIGINT,
        line,
        member -> 1L + neighbours.certainlyBefore(member, peers.before(line.first(member))),
        member -> 1L + neighbours.possiblyBefore(member, peers.before(line.last(member))));
  }
}
