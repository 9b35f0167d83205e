package org.audb.core.internal.chance;

import static org.audb.core.internal.chance.ValueTally.HIGH;
import static org.audb.core.internal.chance.ValueTally.LOW;
import static org.audb.core.internal.chance.ValueTally.MEDIAN;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.sort.SortedRows;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/** CHANCES: for each key, the share of worlds that have it, and percentiles of its values. */
public final class ChanceSummary {
  /** The entries that all tallies share. They are exact for half as many values. */
  private static final long ROOM = 1 << 23;

  private static final int LEAST_ROOM = 64;

  /** What a key costs in a tally apart from its entries, in longs. */
  private static final int TALLY_OVERHEAD = 10;

  private final WorldRounds rounds;
  private final List<Integer> keyColumns;
  private final List<ValueType> keyTypes;

  /** By column of the answer, in their order. The position comes after the last. */
  private final Map<Integer, ColumnTally> tallies = new LinkedHashMap<>();

  /** The keys in the order in which they were first seen. */
  private AuRelation keys;

  private long[] worldsWithKey = new long[0];

  private ChanceSummary(WorldRounds rounds, List<Integer> keyColumns) {
    this.rounds = rounds;
    this.keyColumns = keyColumns;
    keyTypes = keyColumns.stream().map(rounds.types()::get).toList();
    keys = WorldRounds.concat(List.of(), keyTypes);
    List<ValueType> types = rounds.roundTypes();
    for (int column = 0; column < types.size() - 1; column++) {
      if (!keyColumns.contains(column)) {
        tallies.put(column, new ColumnTally(types.get(column + 1)));
      }
    }
  }

  /**
   * The answer's columns, with medians outside the key; the chance; the 5th and 95th percentile of
   * each column outside the key; and the same three of the position, if there is one.
   */
  public static AuRelation of(WorldRounds rounds, List<Integer> keyColumns) {
    ChanceSummary summary = new ChanceSummary(rounds, keyColumns);
    rounds.forEach(summary::add);
    return summary.finish();
  }

  private void add(AuRelation round, int done) {
    if (round.size() == 0) {
      return;
    }
    int[] keyOfRow = identify(round);
    worldsWithKey = Arrays.copyOf(worldsWithKey, keys.size());
    long[] worlds = round.column(0).guess();
    long[] lastWorld = new long[keys.size()];
    for (int row = 0; row < worlds.length; row++) {
      worldsWithKey[keyOfRow[row]] += lastWorld[keyOfRow[row]] == worlds[row] ? 0 : 1;
      lastWorld[keyOfRow[row]] = worlds[row];
    }
    long cells = (long) keys.size() * Math.max(1, tallies.size());
    long room = Math.max(LEAST_ROOM, ROOM / cells);
    int perTally = TALLY_OVERHEAD + 3 * (int) Math.min(room, done) / 2;
    Budget budget = rounds.budget();
    budget.admit("CHANCES", keys.size(), keyColumns.size() + 1 + tallies.size() * perTally);
    tallies.forEach(
        (column, tally) ->
            tally.add(round.column(column + 1), keyOfRow, keys.size(), room, budget));
  }

  /** The number of each row's key. New keys are added. */
  private int[] identify(AuRelation round) {
    int known = keys.size();
    AuRelation seen =
        round.withColumns(keyColumns.stream().map(column -> round.column(column + 1)).toList());
    AuRelation both = WorldRounds.concat(List.of(keys, seen), keyTypes);
    SortedRows sorted =
        SortedRows.of(
            both.columns().stream().map(Column::guess).toList(), both.size(), rounds.budget());
    int[] firstRows = sorted.firstRows();
    int[] rowOfKey = new int[firstRows.length];
    int[] keyOfGroup = new int[firstRows.length];
    int next = known;
    for (int group = 0; group < firstRows.length; group++) {
      keyOfGroup[group] = firstRows[group] < known ? firstRows[group] : next++;
      rowOfKey[keyOfGroup[group]] = firstRows[group];
    }
    keys = both.gather(rowOfKey);
    return Gather.ints(keyOfGroup, Arrays.copyOfRange(sorted.groupOfRow(), known, both.size()));
  }

  private AuRelation finish() {
    int width = rounds.types().size();
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      ColumnTally tally = tallies.get(column);
      columns.add(
          tally == null ? keys.column(keyColumns.indexOf(column)) : tally.percentile(MEDIAN));
    }
    double worlds = rounds.options().worlds();
    columns.add(
        Column.certain(
            Coding.of(ValueType.DOUBLE),
            Arrays.stream(worldsWithKey).map(count -> Codes.ofDouble(count / worlds)).toArray()));
    List<long[]> order = new ArrayList<>();
    order.add(Arrays.stream(worldsWithKey).map(count -> -count).toArray());
    tallies.forEach(
        (column, tally) -> {
          List<Column> added = new ArrayList<>();
          for (int percent : column == width ? List.of(MEDIAN, LOW, HIGH) : List.of(LOW, HIGH)) {
            added.add(tally.percentile(percent));
          }
          columns.addAll(added);
          added.stream().filter(any -> column == width).map(Column::guess).forEach(order::add);
        });
    keys.columns().stream().map(Column::guess).forEach(order::add);
    if (tallies.values().stream().anyMatch(ColumnTally::isCoarse)) {
      rounds
          .remarks()
          .warn(
              "CHANCES had too many values to keep them all, so a median or percentile can be"
                  + " a value from a percentile or two away");
    }
    return new AuRelation(columns, keys.multiplicities())
        .gather(SortedRows.of(order, keys.size(), rounds.budget()).order());
  }
}
