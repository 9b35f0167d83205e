package org.audb.core.internal.window.function;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.audb.core.internal.heap.OrderStatistics;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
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
 * Any other aggregate, such as MODE or LISTAGG. Each frame is written out as a group, its doubtful
 * members as optional rows, so the cost follows the total size of the frames that differ. The
 * groups are handed over some at a time, so the memory follows the size of the results.
 *
 * @param name the aggregate's, for messages
 * @param aggregate takes rows of a group number, whether the row counts, and the arguments; gives a
 *     row of the number and the result for each group. A row that does not count keeps an empty
 *     frame's group in being.
 * @param readsOrder whether a member whose place is in doubt must count as a doubtful one
 */
public record FrameAggregate(String name, UnaryOperator<AuRelation> aggregate, boolean readsOrder)
    implements WindowFunction {
  /** About how many rows are written out at once. */
  static final int CHUNK = 1 << 16;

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
    int longest = 0;
    for (int target = 0; target < size; target++) {
      boolean shares = target > 0 && isSameFrame(frames, target - 1, target);
      leaderOf[target] = shares ? leaderOf[target - 1] : target;
      total += shares ? 0 : frames.members().most()[target] + 2L;
      longest = Math.max(longest, frames.members().most()[target] + 2);
    }
    if (total > Budget.MAX_ROWS) {
      throw new AuException(
          Category.LIMIT,
          String.format(
              Locale.ROOT,
              "%s reads each frame whole, and these frames hold %,d rows in all; the limit is %,d."
                  + " Use a shorter frame, or PARTITION BY",
              name,
              total,
              Budget.MAX_ROWS));
    }
    Budget budget = frames.line().budget();
    String step = name + ", which reads each frame whole,";
    // A list is as long as its frame.
    budget.admit(step, readsOrder ? total : size, 1);
    int capacity = budget.admit(step, Math.min(total, CHUNK + longest), 12 + 3 * arguments.size());
    return new Groups(frames, leaderOf, arguments, capacity).results();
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
    private final List<Column> arguments;
    private final List<Column> results = new ArrayList<>();
    private final int[] placeOfLeader;
    private int places;
    private int size;

    Groups(Frames frames, int[] leaderOf, List<Column> arguments, int capacity) {
      this.frames = frames;
      this.leaderOf = leaderOf;
      this.arguments = arguments;
      present = new OrderStatistics(leaderOf.length, new long[0][]);
      placeOfLeader = new int[leaderOf.length];
      members = new int[capacity];
      numbers = new long[capacity];
      certain = new long[capacity];
    }

    Column results() {
      new FrameWalk(frames.membership(), target -> frames.self()[target], this::change)
          .visit(target -> leaderOf[target] == target, this::write);
      handOver();
      Column all = Columns.concat(results.get(0).type(), results);
      return all.gather(Gather.ints(placeOfLeader, leaderOf));
    }

    private void handOver() {
      AuRelation groups = aggregate.apply(rows());
      for (long leader : groups.column(0).guess()) {
        placeOfLeader[(int) leader] = places++;
      }
      results.add(groups.column(1));
      size = 0;
    }

    private AuRelation rows() {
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
      if (size >= CHUNK) {
        handOver();
      }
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
