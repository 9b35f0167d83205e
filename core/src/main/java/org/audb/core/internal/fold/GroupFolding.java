package org.audb.core.internal.fold;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;

/** Folds the stored columns of one logical column, and checks the order of its bounds. */
final class GroupFolding {
  private static final long INFINITY = Codes.ofDouble(Double.POSITIVE_INFINITY);
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final Layout.Group group;
  private final Folding.Source source;
  private final int firstColumn;
  private final int size;
  private final boolean[] flags;

  /** The guess, the lower and the upper bound, under one coding. */
  private List<Column> parts;

  GroupFolding(Layout.Group group, List<Column> stored, Folding.Source source) {
    this.group = group;
    this.source = source;
    this.firstColumn = group.valueColumns().get(0);
    this.size = stored.get(firstColumn).size();
    this.flags = new boolean[size];
    List<Column> present = group.valueColumns().stream().map(stored::get).toList();
    present = Columns.unify(commonType(group.name(), present), present);
    List<Column> all = new ArrayList<>();
    int next = 0;
    for (int column : new int[] {group.guess(), group.lb(), group.ub()}) {
      all.add(column == ABSENT ? nulls(present.get(0).coding()) : present.get(next++));
    }
    this.parts = all;
    if (group.maybeNull() != ABSENT) {
      readFlags(stored.get(group.maybeNull()));
    }
  }

  Column fold() {
    prepareMidpoints();
    Column cells = parts.get(0);
    Coding coding = cells.coding();
    boolean isDouble = coding.type().equals(ValueType.DOUBLE);
    boolean isBoolean = coding.type().equals(ValueType.BOOLEAN);
    long[] storedLb = parts.get(1).guess();
    long[] storedUb = parts.get(2).guess();
    long[] guess = cells.guess();
    long[] lb = new long[size];
    long[] ub = new long[size];
    for (int row = 0; row < size; row++) {
      long lower = storedLb[row];
      long upper = storedUb[row];
      if (lower == Codes.NULL && upper == Codes.NULL) {
        flags[row] |= cells.isMaybeNull(row);
        lower = cells.lb()[row];
        upper = cells.ub()[row];
        if (lower == Codes.NULL && !flags[row]) {
          lb[row] = Codes.NULL;
          ub[row] = Codes.NULL;
          continue;
        }
      } else if (!cells.isPoint(row)) {
        throw fault(row, firstColumn, "the cell has bounds, and so have its bound columns.");
      }
      lower = lower == Codes.NULL || (isDouble && lower == -INFINITY) ? Codes.NO_LOWER : lower;
      upper = upper == Codes.NULL || (isDouble && upper == INFINITY) ? Codes.NO_UPPER : upper;
      if (guess[row] == Codes.NULL && !flags[row]) {
        guess = guess == cells.guess() ? guess.clone() : guess;
        guess[row] = midpoint(coding, lower, upper, row);
      }
      long middle = guess[row];
      if (lower > upper || (middle != Codes.NULL && (lower > middle || middle > upper))) {
        throw disorder(coding, lower, middle, upper, row);
      }
      // An infinity with itself for its inner bound is a certain value.
      lb[row] = isDouble && upper == -INFINITY ? upper : lower;
      ub[row] = isDouble && lower == INFINITY && middle == lower ? lower : upper;
      if (isBoolean) {
        lb[row] = Math.max(lower, Codes.FALSE);
        ub[row] = Math.min(upper, Codes.TRUE);
      }
    }
    return Column.of(coding, lb, guess, ub, flags);
  }

  /** The type that holds the values of all the columns. */
  private static ValueType commonType(String name, List<Column> columns) {
    ValueType common = columns.get(0).type();
    for (Column column : columns) {
      ValueType type = column.type();
      if (type.equals(common)) {
        continue;
      }
      if (!type.isNumber() || !common.isNumber()) {
        throw Folding.fault(
            "Column " + name, "its bound columns mix the types " + common + " and " + type + ".");
      }
      // Kinds of number are declared from narrow to wide.
      ValueType.Kind kind = type.kind().compareTo(common.kind()) > 0 ? type.kind() : common.kind();
      int scale = kind == ValueType.Kind.DECIMAL ? Math.max(type.scale(), common.scale()) : 0;
      common = new ValueType(kind, scale);
    }
    return common;
  }

  private Column nulls(Coding coding) {
    return Column.certain(coding, Column.constant(coding.type(), null, size).guess());
  }

  private void readFlags(Column column) {
    for (int row = 0; row < size; row++) {
      Object flag = column.coding().decode(column.guess()[row]);
      boolean bit = flag instanceof Number n && (n.doubleValue() == 0 || n.doubleValue() == 1);
      if (!column.isPoint(row) || !(flag == null || flag instanceof Boolean || bit)) {
        throw fault(row, group.maybeNull(), "the cell must be true, false or empty.");
      }
      flags[row] = flag instanceof Number n ? n.doubleValue() == 1 : Boolean.TRUE.equals(flag);
    }
  }

  /** Makes sure that each midpoint of exact numbers either has a code or is already filled in. */
  private void prepareMidpoints() {
    Coding coding = parts.get(0).coding();
    if (!coding.type().isExactNumber()) {
      return;
    }
    boolean needed = false;
    boolean inexact = false;
    for (int row = 0; row < size && !inexact; row++) {
      if (needsMidpoint(row)) {
        needed = true;
        long lower = parts.get(1).guess()[row];
        long upper = parts.get(2).guess()[row];
        inexact =
            coding.isDirect()
                ? ((lower ^ upper) & 1) != 0
                : coding.toDecimal(lower).add(coding.toDecimal(upper)).unscaledValue().testBit(0);
      }
    }
    if (inexact && source.mayWiden(firstColumn)) {
      parts = Columns.unify(ValueType.decimal(coding.type().scale() + 1), parts);
    }
    if (needed && !parts.get(0).coding().isDirect()) {
      fillListedMidpoints();
    }
  }

  private boolean needsMidpoint(int row) {
    return parts.get(0).isAlwaysNull(row)
        && !flags[row]
        && Codes.isValue(parts.get(1).guess()[row])
        && Codes.isValue(parts.get(2).guess()[row]);
  }

  private void fillListedMidpoints() {
    Coding coding = parts.get(0).coding();
    ColumnBuilder guesses = new ColumnBuilder(coding.type());
    for (int row = 0; row < size; row++) {
      if (needsMidpoint(row)) {
        BigDecimal lower = coding.toDecimal(parts.get(1).guess()[row]);
        BigDecimal upper = coding.toDecimal(parts.get(2).guess()[row]);
        guesses.addCertain(lower.add(upper).divide(TWO, coding.type().scale(), RoundingMode.FLOOR));
      } else {
        guesses.add(parts.get(0).value(row));
      }
    }
    parts = Columns.unify(coding.type(), List.of(guesses.build(), parts.get(1), parts.get(2)));
  }

  private long midpoint(Coding coding, long lower, long upper, int row) {
    if (!Codes.isValue(lower) && !Codes.isValue(upper)) {
      throw fault(row, firstColumn, "a value that is unbounded on both sides needs a guess.");
    }
    if (!Codes.isValue(lower) || !Codes.isValue(upper)) {
      return Codes.isValue(lower) ? lower : upper;
    }
    if (coding.type().equals(ValueType.DOUBLE)) {
      long middle = Codes.ofDouble(Codes.toDouble(lower) / 2 + Codes.toDouble(upper) / 2);
      return Math.max(lower, Math.min(upper, middle));
    }
    return coding.isDirect() ? (lower + upper) >> 1 : lower;
  }

  private AuException disorder(Coding coding, long lower, long middle, long upper, int row) {
    String low = "the lower bound " + shown(coding, lower);
    String high = "the upper bound " + shown(coding, upper);
    String guess = "the guess " + shown(coding, middle);
    String cause =
        lower > upper
            ? low + " is above " + high
            : lower > middle ? low + " is above " + guess : guess + " is above " + high;
    return Folding.fault(source.place(row, firstColumn), cause + ". " + source.remedy());
  }

  private static String shown(Coding coding, long code) {
    Object value = coding.decode(code);
    return value instanceof String text
        ? Texts.shown(text)
        : value == null ? "NULL" : ValueText.plain(coding.type(), value);
  }

  private AuException fault(int row, int column, String cause) {
    return Folding.fault(source.place(row, column), cause + " Correct the row.");
  }
}
