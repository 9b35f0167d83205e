package org.audb.core.internal.window.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.RandomTable;
import org.audb.core.internal.relation.RandomTable.Shape;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.RowOrder;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.line.Line;
import org.audb.core.internal.window.line.LineView;
import org.audb.core.internal.window.partition.Partitioner;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The sliding pool against the walk from each rank, which {@link RunSumsTest} shows to be exact.
 */
class LongRunsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 5, 0.1, 0.1",
    "3, 20, 0.3, 0.4",
    "33, 10, 0.05, 0.05",
    "33, 300, 0.05, 0.2",
    "90, 4, 0.3, 0.5",
    "200, 4, 0.4, 0.1",
    "400, 4, 0.45, 0.1"
  })
  void agreesWithTheWalk(int length, int width, double optional, double ranges) {
    int compared = 0;
    for (int seed = 0; seed < 6; seed++) {
      Shape shape = new Shape(1200, 1 + seed % 3, 2000, width, optional, ranges, 0);
      AuRelation rows = RandomTable.of(shape, ValueType.BIGINT, false, new Random(seed)).relation();
      Line line =
          new Line(
              Partitioner.ofAllWorlds(
                  List.of(rows.column(RandomTable.GROUP)),
                  rows.multiplicities(),
                  Budget.unlimited()),
              RowOrder.of(rows, List.of(new SortKey(RandomTable.KEY, false, false))),
              false,
              Budget.unlimited());
      long[][] weights = {Gather.codes(rows.column(RandomTable.VALUE).lb(), line.rows())};
      LineView view = new LineView(line, seed % 2 == 0);
      RunsBehind walked = new ShortRuns(view, length, weights, RunWeight.SUM);
      RunsBehind slid = new LongRuns(view, length, weights);
      compared += compare(walked.beforeRanks(0), slid.beforeRanks(0), true);
      boolean narrow =
          IntStream.range(0, line.ranks())
              .allMatch(rank -> line.neighbours().spanning(rank) <= LongRuns.MOST_LEFT_OUT);
      compared += compare(walked.beforeMembers(0), slid.beforeMembers(0), narrow);
    }
    assertThat(compared).isGreaterThan(2000);
  }

  private static int compare(long[] expected, long[] found, boolean equal) {
    int compared = 0;
    for (int index = 0; index < expected.length; index++) {
      if (expected[index] != RunSums.UNKNOWN && found[index] != RunSums.UNKNOWN) {
        assertThat(found[index])
            .isBetween(equal ? expected[index] : Long.MIN_VALUE, expected[index]);
        compared++;
      }
    }
    return compared;
  }
}
