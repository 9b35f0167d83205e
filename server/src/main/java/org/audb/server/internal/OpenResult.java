package org.audb.server.internal;

import java.math.BigDecimal;
import java.sql.Types;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.calcite.avatica.AvaticaStatement;
import org.apache.calcite.avatica.Meta;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.Codes;
import org.audb.jdbc.internal.session.Description;
import org.audb.jdbc.internal.session.JdbcColumn;
import org.audb.jdbc.internal.session.ResultRows;
import org.audb.jdbc.internal.session.WireRows;

/** A result on its way to a client, frame by frame. */
final class OpenResult {
  /** The size of a frame when the server chooses it, and the most that a client can ask for. */
  private static final int USUAL_FRAME_CELLS = 20_000;

  private static final int MAX_FRAME_CELLS = 200_000;
  private static final int MAX_FRAME_CHARACTERS = 4 << 20;
  private static final int MILLIS_PER_SECOND = 1_000;

  /** JSON has no infinity, but a number too large for a double is read as one. */
  private static final BigDecimal INFINITY = new BigDecimal("1E+999");

  private final ResultRows rows;
  private final boolean json;
  private final long bytes;
  private volatile long lastUsed = System.nanoTime();

  OpenResult(ResultRows rows, boolean json) {
    this.rows = rows;
    this.json = json;
    this.bytes = measure(rows);
    for (int column = 0; json && column < rows.columns().size(); column++) {
      refuseNaN(column);
    }
  }

  /** For Avatica's driver, which then writes milliseconds only in a column that has some. */
  Description describeWithFewestDigits() {
    List<JdbcColumn> columns = new ArrayList<>();
    for (JdbcColumn column : rows.columns()) {
      columns.add(column.withType(column.type().forStockDriver(hasFractions(columns.size()))));
    }
    return new Description(columns, List.of());
  }

  /**
   * The rows from an offset on. The size that Avatica's driver asks for unless told otherwise makes
   * a large result twice as slow, so it counts as no wish at all.
   */
  Meta.Frame frame(long offset, int wanted) {
    lastUsed = System.nanoTime();
    boolean chosen = wanted > 0 && wanted != AvaticaStatement.DEFAULT_FETCH_SIZE;
    int most = Math.max(1, (chosen ? MAX_FRAME_CELLS : USUAL_FRAME_CELLS) / rows.columns().size());
    int start = (int) Math.max(0, Math.min(offset, rows.size()));
    int end = Math.min(rows.size(), start + (chosen ? Math.min(wanted, most) : most));
    List<Object> frame = new ArrayList<>(end - start);
    WireRows wire = new WireRows(rows, start, end);
    long characters = 0;
    while (frame.size() < wire.size() && characters < MAX_FRAME_CHARACTERS) {
      Object[] cells = wire.cells(frame.size());
      for (int column = 0; column < cells.length; column++) {
        if (cells[column] instanceof String text) {
          characters += text.length();
        } else if (json && cells[column] instanceof Double real && real.isInfinite()) {
          cells[column] = real > 0 ? INFINITY : INFINITY.negate();
        }
      }
      frame.add(cells);
    }
    return new Meta.Frame(start, start + frame.size() == rows.size(), frame);
  }

  long bytes() {
    return bytes;
  }

  Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - lastUsed);
  }

  private boolean hasFractions(int column) {
    if (rows.columns().get(column).type().hasTimeOfDay()) {
      long[] millis = rows.values().get(column).values().guess();
      for (int row = 0; row < rows.size(); row++) {
        if (millis[row] != Codes.NULL && millis[row] % MILLIS_PER_SECOND != 0) {
          return true;
        }
      }
    }
    return false;
  }

  private void refuseNaN(int column) {
    if (rows.columns().get(column).type().id() == Types.DOUBLE) {
      long notANumber = Codes.ofDouble(Double.NaN);
      long[] codes = rows.values().get(column).values().guess();
      for (int row = 0; row < rows.size(); row++) {
        if (codes[row] == notANumber) {
          throw new RemoteFault(
              Category.BAD_DATA.sqlState(),
              "The column "
                  + rows.columns().get(column).name()
                  + " holds NaN, which JSON cannot carry; serve protobuf instead");
        }
      }
    }
  }

  /**
   * The arrays that the result holds on to. Bounds of certain values share their guesses' array.
   */
  private static long measure(ResultRows rows) {
    Set<long[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    if (rows.answer() != null) {
      for (Column column : rows.answer().relation().columns()) {
        Collections.addAll(arrays, column.lb(), column.guess(), column.ub());
      }
    }
    for (int column = 0; column < rows.columns().size(); column++) {
      if (rows.columns().get(column).type().id() != Types.VARCHAR) {
        arrays.add(rows.values().get(column).values().guess());
      }
    }
    return arrays.stream().mapToLong(codes -> (long) codes.length * Long.BYTES).sum();
  }
}
