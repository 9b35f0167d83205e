package org.audb.core.internal.fold;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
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
  private final boolean mends;
  private final FoldTally tally;

  /** The guess, the lower and the upper bound, under one coding. */
  private List<Column> parts;

  GroupFolding(Layout.Group group, List<Column> stored, Folding.Source source) {
    this.group = group;
    this.source = source;
    this.firstColumn = group.valueColumns().get(0);
    this.size = stored.get(firstColumn).size();
    this.flags = new boolean[size];
    FoldTally given = source instanceof MendingSource mending ? mending.tally(group) : null;
    this.mends = given != null;
    this.tally = given == null ? new FoldTally(FoldTally.Tolerance.FEW) : given;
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
    // A bound such as <1 is a range itself, of which the outer end counts.
    long[] storedLb = parts.get(1).lb();
    long[] storedUb = parts.get(2).ub();
    long[] guess = cells.guess();
    long[] lb = new long[size];
    long[] ub = new long[size];
    AuException firstDisorder = null;
    for (int row = 0; row < size; row++) {
      long lower = storedLb[row];
      long upper = storedUb[row];
      long middle = guess[row];
      if (lower == Codes.NULL && upper == Codes.NULL) {
        flags[row] |= cells.isMaybeNull(row);
        lower = cells.lb()[row];
        upper = cells.ub()[row];
        if (lower == Codes.NULL && !flags[row]) {
          lb[row] = Codes.NULL;
          ub[row] = Codes.NULL;
          continue;
        }
        tally.exact += lower == upper ? 1 : 0;
      } else if (!cells.isPoint(row)) {
        if (!mends) {
          throw fault(row, firstColumn, "the cell has bounds, and so have its bound columns.");
        }
        flags[row] |= cells.isMaybeNull(row);
        lower = lower == Codes.NULL ? cells.lb()[row] : lower;
        upper = upper == Codes.NULL ? cells.ub()[row] : upper;
        // The guess of a cell such as <1 is ours, and moves to where the bounds allow it.
        if (middle != Codes.NULL && lower <= cells.ub()[row] && cells.lb()[row] <= upper) {
          middle = lower > upper ? middle : Math.max(lower, Math.min(upper, middle));
        }
      }
      tally.filled++;
      lower = lower == Codes.NULL || (isDouble && lower == -INFINITY) ? Codes.NO_LOWER : lower;
      upper = upper == Codes.NULL || (isDouble && upper == INFINITY) ? Codes.NO_UPPER : upper;
      if (middle == Codes.NULL && !flags[row]) {
        if (mends && !Codes.isValue(lower) && !Codes.isValue(upper)) {
          lb[row] = Codes.NULL;
          ub[row] = Codes.NULL;
          continue;
        }
        middle = midpoint(coding, lower, upper, row);
        tally.midpoints++;
      }
      if (lower > upper || (middle != Codes.NULL && (lower > middle || middle > upper))) {
        firstDisorder =
            firstDisorder == null ? disorder(coding, lower, middle, upper, row) : firstDisorder;
        if (!mends) {
          throw firstDisorder;
        }
        tally.mend(row, upper <= middle && middle <= lower);
        long[] ends = ends(row, lower, middle, upper);
        lower = ends[0];
        upper = ends[ends.length - 1];
      }
      if (middle != guess[row]) {
        guess = guess == cells.guess() ? guess.clone() : guess;
        guess[row] = middle;
      }
      // An infinity with itself for its inner bound is a certain value.
      lb[row] = isDouble && upper == -INFINITY ? upper : lower;
      ub[row] = isDouble && lower == INFINITY && middle == lower ? lower : upper;
      if (isBoolean) {
        lb[row] = Math.max(lower, Codes.FALSE);
        ub[row] = Math.min(upper, Codes.TRUE);
      }
    }
    if (firstDisorder != null && tally.isTooMany()) {
      throw firstDisorder;
    }
    return Column.of(coding, lb, guess, ub, flags);
  }

  /** Every end of a row's three cells, in order. */
  private long[] ends(int row, long... known) {
    return LongStream.concat(
            LongStream.of(known),
            parts.stream().flatMapToLong(part -> LongStream.of(part.lb()[row], part.ub()[row])))
        .filter(code -> code != Codes.NULL)
        .sorted()
        .toArray();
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
      common = Columns.commonNumberType(common, type);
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
        long lower = parts.get(1).lb()[row];
        long upper = parts.get(2).ub()[row];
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
        && Codes.isValue(parts.get(1).lb()[row])
        && Codes.isValue(parts.get(2).ub()[row]);
  }

  private void fillListedMidpoints() {
    Coding coding = parts.get(0).coding();
    ColumnBuilder guesses = new ColumnBuilder(coding.type());
    for (int row = 0; row < size; row++) {
      if (needsMidpoint(row)) {
        BigDecimal lower = coding.toDecimal(parts.get(1).lb()[row]);
        BigDecimal upper = coding.toDecimal(parts.get(2).ub()[row]);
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
