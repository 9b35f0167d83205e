package org.audb.core.internal.expression;

import com.google.common.primitives.Ints;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.RangeRows;
import org.audb.core.internal.relation.Selection;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Parallel;
import org.audb.core.internal.value.Codes;
import org.jspecify.annotations.Nullable;

/** One evaluation of a {@link KernelTerm} on many rows. */
final class KernelRun {
  /** The general term gets so many rows at once, which are too few for a run of their own. */
  static final int CHUNK = Column.MANY_ROWS / 2;

  private final Term general;
  private final Rows rows;
  private final Kernel kernel;
  private final int[] rangeRows;

  /** Takes the codes of a block's rows. */
  @FunctionalInterface
  private interface Sink {
    void accept(Kernel.Block block, long[] codes);
  }

  private KernelRun(Term general, Rows rows, Kernel kernel, int[] rangeRows) {
    this.general = general;
    this.rows = rows;
    this.kernel = kernel;
    this.rangeRows = rangeRows;
  }

  /** Null where the general term must do all rows. */
  static @Nullable KernelRun of(Term term, Rows rows) {
    if (rows.size() < Column.MANY_ROWS || !(term instanceof KernelTerm known) || known.isLeaf()) {
      return null;
    }
    KernelBuilder builder = new KernelBuilder(rows);
    try {
      Kernel kernel = builder.of(term);
      return kernel == null
          ? null
          : new KernelRun(known.general(), rows, kernel, RangeRows.of(builder.columnsRead()));
    } catch (AuException failure) {
      // A constant has failed, which is an error only if no guard keeps all rows from it.
      rows.budget().poll();
      return null;
    }
  }

  /** The term's values, or null if the kernel has failed. */
  @Nullable Column column() {
    if (rangeRows.length == rows.size()) {
      return evaluate(rangeRows);
    }
    long[] guess = new long[rows.size()];
    int[] rest = run((block, codes) -> System.arraycopy(codes, 0, guess, block.from, block.size));
    if (rest == null || rest.length == 0) {
      return rest == null ? null : Column.certain(kernel.coding(), guess);
    }
    for (int row : rest) {
      guess[row] = Codes.NULL;
    }
    List<Column> parts =
        Columns.forMerging(
            kernel.coding().type(),
            List.of(Column.certain(kernel.coding(), guess), evaluate(rest)));
    long[] merged = parts.get(0).guess();
    long[] others = parts.get(1).guess();
    for (int place = 0; place < rest.length; place++) {
      merged[rest[place]] = others[place];
    }
    return Column.withRanges(merged, rest, parts.get(1));
  }

  /** For a condition, what {@link Selection#filter} takes; null if the kernel has failed. */
  byte @Nullable [] senses() {
    byte[] senses = new byte[rows.size()];
    int[] rest =
        rangeRows.length == rows.size()
            ? rangeRows
            : run((block, codes) -> noteTruths(codes, block, senses));
    if (rest == null) {
      return null;
    }
    byte[] others = rest.length == 0 ? new byte[0] : Selection.senses(evaluate(rest));
    for (int place = 0; place < rest.length; place++) {
      senses[rest[place]] = others[place];
    }
    return senses;
  }

  private static void noteTruths(long[] codes, Kernel.Block block, byte[] senses) {
    for (int row = 0; row < block.size; row++) {
      // Of TRUE, FALSE and NULL only the first is odd, which saves a branch.
      senses[block.from + row] = (byte) ((codes[row] & 1) * Selection.ALL_SENSES);
    }
  }

  /** Returns the rows that are left to the general term, or null if the kernel has failed. */
  private int @Nullable [] run(Sink sink) {
    try {
      List<Optional<int[]>> hard =
          Parallel.mapRanges(rows.size(), (from, to) -> run(from, to, sink));
      return hard.contains(Optional.empty())
          ? null
          : RangeRows.union(
              rangeRows,
              Ints.concat(hard.stream().map(Optional::orElseThrow).toArray(int[][]::new)));
    } catch (AuException | ArithmeticException | DateTimeException failure) {
      // A guard may keep the term from the row at which this happened.
      rows.budget().poll();
      return null;
    }
  }

  /** Returns the hard rows, or gives up once they are many. */
  private Optional<int[]> run(int from, int to, Sink sink) {
    Kernel.Block block = new Kernel.Block();
    IntList hard = new IntList();
    for (block.from = from; block.from < to; block.from += block.size) {
      if (block.from - from >= CHUNK && hard.size() > (block.from - from) / 4) {
        return Optional.empty();
      }
      rows.budget().poll();
      block.size = Math.min(Kernel.Block.ROWS, to - block.from);
      long[] codes = block.borrow(kernel);
      listHard(codes, block, hard);
      sink.accept(block, codes);
      block.giveBack(codes);
    }
    return Optional.of(hard.toArray());
  }

  private static void listHard(long[] codes, Kernel.Block block, IntList hard) {
    for (int row = 0; row < block.size; row++) {
      if (codes[row] == Kernel.HARD) {
        hard.add(block.from + row);
      }
    }
  }

  private Column evaluate(int[] some) {
    List<Column> chunks =
        Parallel.map(
            (some.length + CHUNK - 1) / CHUNK,
            rows.size(),
            chunk -> {
              int[] places =
                  Arrays.copyOfRange(
                      some, chunk * CHUNK, Math.min(some.length, (chunk + 1) * CHUNK));
              return general.evaluate(rows.subset(places, row -> true, row -> true));
            });
    return chunks.size() == 1 ? chunks.get(0) : Columns.concat(chunks.get(0).type(), chunks);
  }
}
