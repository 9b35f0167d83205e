package org.audb.core.internal.window.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.audb.core.internal.heap.OrderStatistics;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.frame.Frames;
import org.audb.core.internal.window.frame.Framing;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.member.FrameStretch;
import org.audb.core.internal.window.member.FrameWalk;
import org.audb.core.internal.window.member.FrameWalk.Standing;

/**
 * Any other aggregate, such as MEDIAN or LISTAGG. Each frame is written out as a group, its
 * doubtful members as optional rows, so the cost follows the total size of the frames that differ.
 *
 * @param aggregate takes rows of a group number, whether the row counts, and the arguments; gives a
 *     row of the number and the result for each group. A row that does not count keeps an empty
 *     frame's group in being.
 * @param readsOrder whether a member whose place is in doubt must count as a doubtful one
 */
public record FrameAggregate(UnaryOperator<AuRelation> aggregate, boolean readsOrder)
    implements WindowFunction {
  @Override
  public Task task() {
    return Task.OTHER;
  }

  @Override
  public Column evaluate(Framing framing, List<Column> arguments) {
    Frames frames = framing.frames();
    int size = frames.line().size();
    int[] leaderOf = new int[size];
    long total = 0;
    for (int target = 0; target < size; target++) {
      boolean shares = target > 0 && isSameFrame(frames, target - 1, target);
      leaderOf[target] = shares ? leaderOf[target - 1] : target;
      total += shares ? 0 : frames.members().most()[target] + 2L;
    }
    int arrays = 12 + 3 * arguments.size();
    int capacity = frames.line().budget().admit("Writing out the window's frames", total, arrays);
    AuRelation groups = aggregate.apply(new Groups(frames, leaderOf, capacity).rows(arguments));
    int[] placeOfLeader = new int[size];
    for (int place = 0; place < groups.size(); place++) {
      placeOfLeader[(int) groups.column(0).guess()[place]] = place;
    }
    return groups.column(1).gather(Gather.ints(placeOfLeader, leaderOf));
  }

  private static boolean isSameFrame(Frames frames, int one, int other) {
    FrameStretch stretch = frames.membership().stretches().get(0);
    return frames.membership().stretches().size() == 1
        && frames.self()[one]
        && frames.self()[other]
        && stretch.isSameFor(one, other);
  }

  /** The frames as rows. Each group has the number of the first target that shares its frame. */
  private final class Groups {
    private final Frames frames;
    private final int[] leaderOf;
    private final OrderStatistics present;
    private final int[] members;
    private final long[] numbers;
    private final long[] certain;
    private int size;

    Groups(Frames frames, int[] leaderOf, int capacity) {
      this.frames = frames;
      this.leaderOf = leaderOf;
      present = new OrderStatistics(leaderOf.length, new long[0][]);
      members = new int[capacity];
      numbers = new long[capacity];
      certain = new long[capacity];
      new FrameWalk(frames.membership(), target -> frames.self()[target], this::change)
          .visit(target -> leaderOf[target] == target, this::write);
    }

    AuRelation rows(List<Column> arguments) {
      int[] rows = Arrays.copyOf(members, size);
      long[] counts = new long[size];
      Arrays.setAll(counts, row -> rows[row] < 0 ? Codes.FALSE : Codes.TRUE);
      List<Column> columns = new ArrayList<>();
      columns.add(Column.certain(Coding.of(ValueType.INTEGER), Arrays.copyOf(numbers, size)));
      columns.add(Column.certain(Coding.of(ValueType.BOOLEAN), counts));
      columns.addAll(Gather.columns(arguments, rows));
      long[] least = Arrays.copyOf(certain, size);
      long[] most = new long[size];
      Arrays.fill(most, 1);
      return new AuRelation(columns, Multiplicities.of(least, least, most));
    }

    private void change(int member, Standing from, Standing to) {
      if (from == Standing.OUT || to == Standing.OUT) {
        present.toggle(member);
      }
    }

    private void write(int leader) {
      Line line = frames.line();
      // In a frame that it shares, the leader is as certain as it is to the others.
      boolean shared = leader + 1 < leaderOf.length && leaderOf[leader + 1] == leader;
      add(leader, -1, true);
      for (int place = 0; place < present.size(); place++) {
        line.budget().poll(size);
        int member = present.select(place);
        int judge = member == leader && shared ? leader + 1 : leader;
        boolean moves = readsOrder && line.last(member) - line.first(member) > 1;
        boolean stays = member == judge || frames.membership().isCertain(judge, member);
        add(leader, member, stays && !moves);
      }
    }

    private void add(int leader, int member, boolean isCertain) {
      members[size] = member;
      numbers[size] = leader;
      certain[size++] = isCertain ? 1 : 0;
    }
  }
}
