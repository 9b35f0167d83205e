package org.audb.csv.internal.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.Encoder;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.scan.Cells;
import org.audb.csv.internal.scan.Packed;
import org.jspecify.annotations.Nullable;

/** Turns the cells of a logical column's stored columns into codes, under one coding. */
final class Conversion {
  private final Reading reading;
  private final boolean isText;
  private final Encoder encoder;
  private final TextDrafts texts = new TextDrafts();

  /** Draft codes. The bounds come into being with the first uncertain value. */
  private static final class Drafts {
    final long[] guess;
    long[] lb;
    long[] ub;
    boolean @Nullable [] maybeNull;

    Drafts(int size) {
      guess = new long[size];
      lb = guess;
      ub = guess;
    }

    boolean[] addBounds() {
      if (maybeNull == null) {
        lb = guess.clone();
        ub = guess.clone();
        maybeNull = new boolean[guess.length];
      }
      return maybeNull;
    }

    void setPoint(int index, long code) {
      guess[index] = code;
      lb[index] = code;
      ub[index] = code;
    }
  }

  private Conversion(Reading reading) {
    this.reading = reading;
    this.isText = reading.type().equals(ValueType.TEXT);
    this.encoder = new Encoder(reading.type());
  }

  /** A column for each list of slices. Their cells are released. */
  static List<Column> run(Reading reading, List<List<CellSlice>> members) {
    Conversion conversion = new Conversion(reading);
    List<Drafts> converted = members.stream().map(conversion::convert).toList();
    List<long[]> arrays = new ArrayList<>();
    for (Drafts drafts : converted) {
      arrays.add(drafts.guess);
      if (drafts.maybeNull != null) {
        arrays.addAll(List.of(drafts.lb, drafts.ub));
      }
    }
    long[][] all = arrays.toArray(long[][]::new);
    Coding coding =
        conversion.isText ? conversion.texts.finish(all) : conversion.encoder.finish(all);
    return converted.stream()
        .map(drafts -> new Column(coding, drafts.lb, drafts.guess, drafts.ub, drafts.maybeNull))
        .toList();
  }

  private Drafts convert(List<CellSlice> slices) {
    Drafts rows = new Drafts(slices.stream().mapToInt(CellSlice::rows).sum());
    int start = 0;
    for (CellSlice slice : slices) {
      if (isText) {
        slice.cells().unpack(slice.rows());
      }
      Drafts entries = convertEntries(slice);
      convertRows(slice, entries, rows, start);
      if (entries.maybeNull != null || rows.maybeNull != null) {
        copyBounds(slice, entries, rows, start);
      }
      start += slice.rows();
      slice.cells().release();
    }
    return rows;
  }

  private Drafts convertEntries(CellSlice slice) {
    Cells cells = slice.cells();
    Drafts entries = new Drafts(cells.entries());
    boolean isBoolean = reading.type().equals(ValueType.BOOLEAN);
    long noLower = isBoolean ? Codes.FALSE : Codes.NO_LOWER;
    long noUpper = isBoolean ? Codes.TRUE : Codes.NO_UPPER;
    for (int entry = 0; entry < cells.entries(); entry++) {
      if (reading.isUnbounded(slice, entry)) {
        entries.setPoint(entry, slice.role() == CellSlice.Role.LOWER ? noLower : noUpper);
        continue;
      }
      AuValue value = reading.entry(slice, entry);
      if (value == null) {
        throw Inference.misfit(slice.firstOf(entry), reading.type().toString());
      }
      entries.setPoint(entry, encode(value.guess()));
      if (!value.isPoint()) {
        entries.addBounds()[entry] = value.maybeNull();
        entries.lb[entry] = value.lb() == null ? noLower : encode(value.lb());
        entries.ub[entry] = value.ub() == null ? noUpper : encode(value.ub());
      }
    }
    return entries;
  }

  private void convertRows(CellSlice slice, Drafts entries, Drafts rows, int start) {
    LongUnaryOperator packed = reading.packed(slice);
    long[] cells = slice.cells().packed();
    long[] codes = rows.guess;
    int count = slice.rows();
    for (int row = 0; row < count; row++) {
      long cell = cells[row];
      long code;
      if (Packed.tag(cell) < Packed.ENTRY) {
        code = packed.applyAsLong(cell);
        code = code == Codes.NULL ? parse(new Place(slice, row)) : code;
      } else {
        code = cell == Packed.EMPTY ? Codes.NULL : entries.guess[(int) Packed.payload(cell)];
      }
      codes[start + row] = code;
    }
  }

  private static void copyBounds(CellSlice slice, Drafts entries, Drafts rows, int start) {
    boolean[] entryFlags = entries.addBounds();
    boolean[] rowFlags = rows.addBounds();
    long[] cells = slice.cells().packed();
    for (int row = 0; row < slice.rows(); row++) {
      int index = start + row;
      if (Packed.tag(cells[row]) == Packed.ENTRY) {
        int entry = (int) Packed.payload(cells[row]);
        rows.lb[index] = entries.lb[entry];
        rows.ub[index] = entries.ub[entry];
        rowFlags[index] = entryFlags[entry];
      } else {
        rows.setPoint(index, rows.guess[index]);
      }
    }
  }

  private long parse(Place cell) {
    AuValue value = reading.parse(cell.slice(), cell.text());
    if (value == null) {
      throw Inference.misfit(cell, reading.type().toString());
    }
    return encode(value.guess());
  }

  private long encode(@Nullable Object value) {
    return isText ? texts.encode(value) : encoder.encode(value);
  }
}
