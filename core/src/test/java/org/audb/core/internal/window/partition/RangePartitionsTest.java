package org.audb.core.internal.window.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RangePartitionsTest {
  private static final int ROWS = 200;
  private static final int VALUES = 150;

  /** However hard partitions are merged, each of any world is covered by one that is made. */
  @ParameterizedTest
  @ValueSource(longs = {300, 1000, 1_000_000})
  void everyKeyValueHasAPartition(long allowed) {
    Random random = new Random(allowed);
    long[] lb = random.longs(ROWS, 0, VALUES).toArray();
    long[] ub = new long[ROWS];
    for (int row = 0; row < ROWS; row++) {
      ub[row] = lb[row] + (row % 3 == 0 ? random.nextInt(60) : 0);
    }
    Column key = Column.of(Coding.of(ValueType.INTEGER), lb, lb, ub, null);
    Budget budget = Budget.unlimited();
    PartitionMembers all = Partitioner.ofAllWorlds(List.of(), Multiplicities.ones(ROWS), budget);
    PartitionMembers members = RangePartitions.refine(all, key, allowed, budget);
    assertThat((long) members.size()).isLessThanOrEqualTo(allowed + ROWS);

    Map<Integer, Set<Integer>> possible = new HashMap<>();
    Map<Integer, List<Integer>> sure = new HashMap<>();
    for (int member = 0; member < members.size(); member++) {
      int partition = members.partitions()[member];
      possible.computeIfAbsent(partition, p -> new HashSet<>()).add(members.rows()[member]);
      sure.computeIfAbsent(partition, p -> new ArrayList<>());
      if (members.sure()[member]) {
        sure.get(partition).add(members.rows()[member]);
      }
    }
    for (int each = 0; each < VALUES + 60; each++) {
      int value = each;
      List<Integer> covering =
          IntStream.range(0, ROWS).filter(r -> lb[r] <= value && value <= ub[r]).boxed().toList();
      List<Integer> fixed = covering.stream().filter(key::isPoint).toList();
      if (!covering.isEmpty()) {
        assertThat(possible.keySet())
            .as("value %d", value)
            .anyMatch(p -> possible.get(p).containsAll(covering) && fixed.containsAll(sure.get(p)));
      }
    }
  }
}
