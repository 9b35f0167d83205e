package org.audb.core.internal.window.function;

import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.PeerGroups;

/** DENSE_RANK: one more than the number of distinct keys before a row's. */
public record DenseRank() implements WindowFunction {
  @Override
  public Task task() {
    return Task.COUNT;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Line line = framing.line();
    PeerGroups peers = line.peers();
    int[] fewest = new int[peers.count()];
    int[] most = new int[peers.count()];
    int[] ifAllDiffer = new int[peers.count()];
    Tally tally = new Tally();
    for (int group = 0; group < peers.count(); group++) {
      int start = peers.start(group);
      if (line.partitionStart(line.memberAt(start)) == start) {
        tally = new Tally();
      } else if (tally.waiting > 0) {
        tally.fill(peers.valuesBetween(start - 1, start));
      }
      fewest[group] = tally.fewest;
      most[group] = tally.most;
      ifAllDiffer[group] = tally.ifAllDiffer;
      tally.pass(line, group);
    }
    return BoundColumns.of(
        ValueType.BIGINT,
        line,
        member -> 1L + fewest[peers.groupOf(line.first(member))],
        member -> {
          int group = peers.groupOf(line.last(member));
          return 1L + Math.min(most[group], ifAllDiffer[group] - (peers.isSettled(member) ? 0 : 1));
        });
  }

  /** The distinct keys met so far in one partition. */
  private static final class Tally {
    /** Sure rows share keys best if each key is put off until some range ends without one. */
    private int fewest;

    private int lastShared = -1;

    /** Rows spread best if each range takes the first free value, while it is still open. */
    private int most;

    private int waiting;
    private int open;
    private int ifAllDiffer;

    void fill(int freeValues) {
      int taken = Math.min(waiting, freeValues);
      most += taken;
      waiting -= taken;
    }

    void pass(Line line, int group) {
      PeerGroups peers = line.peers();
      boolean taken = false;
      for (int rank = peers.start(group); rank < peers.start(group + 1); rank++) {
        int member = line.memberAt(rank);
        boolean ends = line.last(member) == rank;
        if (peers.isSettled(member)) {
          taken = true;
        } else if (ends) {
          open--;
        } else {
          open++;
          waiting++;
          ifAllDiffer++;
        }
        if (ends && line.sure()[member] && peers.groupOf(line.first(member)) > lastShared) {
          fewest++;
          lastShared = group;
        }
      }
      most += taken ? 1 : 0;
      ifAllDiffer += taken ? 1 : 0;
      fill(taken ? 0 : 1);
      waiting = Math.min(waiting, open);
    }
  }
}
