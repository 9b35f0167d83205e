package org.audb.core.internal.relation;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;

/**
 * A seeded table of a partition key, a sort key and a value, whose worlds can be drawn or listed.
 * Each row of a world is its input row's number and its three codes.
 */
public record RandomTable(AuRelation relation) {
  public static final int GROUP = 0;
  public static final int KEY = 1;
  public static final int VALUE = 2;

  /** The shares are of the rows that are optional, of the ranges, and of the NULL values. */
  public record Shape(
      int rows, int groups, int keys, int keyWidth, double optional, double ranges, double nulls) {}

  /** A row of one world. */
  public record Row(int id, long group, long key, long value) {}

  public static RandomTable of(
      Shape shape, ValueType type, boolean uncertainGroups, Random random) {
    int size = shape.rows;
    long[][][] cells = new long[3][3][size];
    boolean[] maybeNull = new boolean[size];
    long[][] copies = new long[3][size];
    for (int row = 0; row < size; row++) {
      boolean wideGroup = uncertainGroups && random.nextDouble() < shape.ranges;
      put(cells[GROUP], row, random.nextInt(shape.groups), wideGroup ? 1 : 0, random);
      int width = random.nextDouble() < shape.ranges ? random.nextInt(1, shape.keyWidth + 1) : 0;
      put(cells[KEY], row, random.nextInt(shape.keys), width, random);
      put(
          cells[VALUE],
          row,
          random.nextInt(-30, 70),
          random.nextDouble() < shape.ranges ? 2 : 0,
          random);
      for (long[] codes : cells[VALUE]) {
        codes[row] =
            type.equals(ValueType.DOUBLE)
                ? Codes.ofDouble(Math.pow(codes[row] / 7.0, 3))
                : codes[row];
      }
      if (random.nextDouble() < shape.nulls) {
        maybeNull[row] = random.nextDouble() < shape.ranges;
        for (int part = 0; part < 3; part++) {
          boolean stays = maybeNull[row] && (part != 1 || random.nextBoolean());
          cells[VALUE][part][row] = stays ? cells[VALUE][part][row] : Codes.NULL;
        }
      }
      copies[0][row] = random.nextDouble() < shape.optional ? 0 : 1;
      copies[1][row] = Math.max(copies[0][row], random.nextInt(2));
      copies[2][row] = 1;
    }
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < cells.length; column++) {
      long[][] codes = cells[column];
      Coding coding = Coding.of(column == VALUE ? type : ValueType.BIGINT);
      columns.add(
          Column.of(coding, codes[0], codes[1], codes[2], column == VALUE ? maybeNull : null));
    }
    return new RandomTable(
        new AuRelation(columns, Multiplicities.of(copies[0], copies[1], copies[2])));
  }

  public List<Row> guessWorld() {
    return IntStream.range(0, relation.size())
        .filter(row -> relation.multiplicities().sg(row) > 0)
        .mapToObj(row -> new Row(row, guess(GROUP, row), guess(KEY, row), guess(VALUE, row)))
        .toList();
  }

  public List<Row> draw(Random random) {
    List<Row> world = new ArrayList<>();
    for (int row = 0; row < relation.size(); row++) {
      List<Row> choices = choices(row);
      Row chosen = choices.get(random.nextInt(choices.size()));
      if (chosen != null) {
        world.add(chosen);
      }
    }
    return world;
  }

  /** Every world in which each cell is at a bound or its guess, or that many drawn ones if more. */
  public List<List<Row>> worlds(int most, Random random) {
    List<List<Row>> worlds = List.of(List.of());
    for (int row = 0; row < relation.size(); row++) {
      List<List<Row>> longer = new ArrayList<>();
      if ((long) worlds.size() * choices(row).size() > most) {
        return Stream.generate(() -> draw(random)).limit(most).toList();
      }
      for (Row choice : choices(row)) {
        for (List<Row> world : worlds) {
          longer.add(Stream.concat(world.stream(), Stream.ofNullable(choice)).toList());
        }
      }
      worlds = longer;
    }
    return worlds;
  }

  /** The number that a value's code stands for, or null. */
  public Double number(long code) {
    return code == Codes.NULL ? null : relation.column(VALUE).coding().toDouble(code);
  }

  /** Checks that a row's bounds hold a number or NULL, up to a rounding of that relative size. */
  public static void assertHolds(Column bounds, int row, Double number, double slack, String what) {
    boolean holds;
    if (number == null || bounds.isAlwaysNull(row)) {
      holds = number == null && bounds.canBeNull(row);
    } else {
      double margin = slack * Math.max(1, Math.abs(number));
      holds =
          bounds.coding().toDouble(bounds.lb()[row]) <= number + margin
              && bounds.coding().toDouble(bounds.ub()[row]) >= number - margin;
    }
    if (!holds) {
      throw new AssertionError(
          what + ", row " + row + ": " + bounds.value(row) + " misses " + number);
    }
  }

  /** Null stands for the row's absence. */
  private List<Row> choices(int row) {
    List<Row> choices = new ArrayList<>();
    for (long group : cells(GROUP, row)) {
      for (long key : cells(KEY, row)) {
        for (long value : cells(VALUE, row)) {
          choices.add(new Row(row, group, key, value));
        }
      }
    }
    if (relation.multiplicities().lb(row) == 0) {
      choices.add(null);
    }
    return choices;
  }

  private long[] cells(int index, int row) {
    Column column = relation.column(index);
    long guess = column.guess()[row];
    if (column.isPoint(row)) {
      return new long[] {guess};
    }
    long other = column.isMaybeNull(row) ? Codes.NULL : guess;
    return LongStream.of(column.lb()[row], guess, column.ub()[row], other).distinct().toArray();
  }

  private long guess(int column, int row) {
    return relation.column(column).guess()[row];
  }

  private static void put(long[][] codes, int row, int least, int width, Random random) {
    codes[0][row] = least;
    codes[1][row] = least + random.nextInt(width + 1);
    codes[2][row] = least + width;
  }
}
