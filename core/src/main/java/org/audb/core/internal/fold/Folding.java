package org.audb.core.internal.fold;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** Makes an AU table of stored columns, whatever their source. */
public final class Folding {
  private Folding() {}

  /** What folding must know of where the columns came from. */
  @FunctionalInterface
  public interface Source {
    /** A cell as a message names it, such as "t.csv, line 3, column price". */
    String place(int row, int column);

    /** Whether a number column may gain a digit to hold a midpoint, and not round it down. */
    default boolean mayWiden(int column) {
      return false;
    }

    /** A sentence on what to do about bounds that are out of order. */
    default String remedy() {
      return "Correct the row.";
    }
  }

  /**
   * Folds one or more columns of equal length. A NULL is an empty cell. A bound column may also
   * hold {@link Codes#NO_LOWER} or {@link Codes#NO_UPPER}, and a guess column bounds of its own.
   */
  public static NamedRelation fold(Layout layout, List<Column> stored, Source source) {
    int size = stored.get(0).size();
    List<Layout.Group> groups = layout.groups();
    Column[] columns = new Column[groups.size()];
    Heading.Field[] fields = new Heading.Field[groups.size()];
    Parallel.forEach(
        columns.length,
        size,
        index -> {
          Layout.Group group = groups.get(index);
          boolean bounded = group.isFolded() || !stored.get(group.guess()).isCertain();
          Column column =
              bounded ? new GroupFolding(group, stored, source).fold() : stored.get(group.guess());
          boolean nullable = group.maybeNull() != Layout.ABSENT || column.canHoldNull();
          columns[index] = column;
          fields[index] = new Heading.Field(group.name(), column.type(), nullable, bounded);
        });
    boolean uncertain =
        !layout.counts().isEmpty() || Arrays.stream(fields).anyMatch(Heading.Field::bounded);
    AuRelation relation = new AuRelation(List.of(columns), Multiplicities.ones(size));
    return new NamedRelation(
        new Heading(List.of(fields), uncertain, false),
        layout.counts().isEmpty() ? relation : counted(relation, layout.counts(), stored, source));
  }

  /** The heading that any rows of these declared columns fit, known without reading them. */
  public static Heading heading(Layout layout, List<Heading.Field> stored, Source source) {
    List<Column> empty =
        stored.stream().map(field -> Column.constant(field.type(), null, 0)).toList();
    Heading folded = fold(layout, empty, source).heading();
    List<Heading.Field> fields = new ArrayList<>();
    for (Layout.Group group : layout.groups()) {
      Heading.Field field = folded.fields().get(fields.size());
      boolean nullable =
          field.nullable()
              || group.valueColumns().stream().allMatch(index -> stored.get(index).nullable());
      fields.add(new Heading.Field(field.name(), field.type(), nullable, field.bounded()));
    }
    return new Heading(fields, folded.uncertain(), false);
  }

  private static AuRelation counted(
      AuRelation relation, List<Integer> columns, List<Column> stored, Source source) {
    List<long[]> counts = new ArrayList<>();
    for (int column : columns) {
      counts.add(wholeNumbers(stored.get(column), column, source));
    }
    long[] lb = counts.get(0);
    long[] sg = counts.get(1);
    long[] ub = counts.get(2);
    int[] kept = new int[sg.length];
    int size = 0;
    for (int row = 0; row < sg.length; row++) {
      if (lb[row] == Codes.NULL && ub[row] == Codes.NULL) {
        sg[row] = sg[row] == Codes.NULL ? 1 : sg[row];
        lb[row] = sg[row];
        ub[row] = sg[row];
      }
      if (lb[row] == Codes.NULL || lb[row] > sg[row] || sg[row] > ub[row]) {
        int column = columns.get(lb[row] == Codes.NULL || lb[row] > sg[row] ? 0 : 2);
        throw fault(
            source.place(row, column),
            "the multiplicities ("
                + shown(lb[row])
                + ", "
                + shown(sg[row])
                + ", "
                + shown(ub[row])
                + ") must all be there and in order: at least <= guess <= at most."
                + " Correct the row.");
      }
      kept[size] = row;
      size += ub[row] > 0 ? 1 : 0;
    }
    AuRelation all = new AuRelation(relation.columns(), Multiplicities.of(lb, sg, ub));
    return size == kept.length ? all : all.gather(Arrays.copyOf(kept, size));
  }

  /** A fresh array of the counts, with NULL for an empty cell. */
  private static long[] wholeNumbers(Column column, int index, Source source) {
    boolean direct = column.type().isInteger() && column.coding().isDirect();
    long[] counts = column.guess().clone();
    for (int row = 0; row < counts.length; row++) {
      if (column.isAlwaysNull(row)) {
        continue;
      }
      long count = direct ? counts[row] : wholeNumber(column.coding().decode(counts[row]));
      if (count < 0 || count > Codes.MAX_DIRECT || !column.isPoint(row)) {
        throw fault(
            source.place(row, index),
            "a multiplicity must be a whole number from 0 to "
                + Codes.MAX_DIRECT
                + ". Correct the row.");
      }
      counts[row] = count;
    }
    return counts;
  }

  private static long wholeNumber(@Nullable Object value) {
    try {
      return value instanceof Number ? new BigDecimal(value.toString()).longValueExact() : -1;
    } catch (ArithmeticException | NumberFormatException notWhole) {
      return -1;
    }
  }

  private static String shown(long count) {
    return count == Codes.NULL ? "empty" : Long.toString(count);
  }

  static AuException fault(String place, String cause) {
    return new AuException(Category.BAD_DATA, place + ": " + cause);
  }
}
