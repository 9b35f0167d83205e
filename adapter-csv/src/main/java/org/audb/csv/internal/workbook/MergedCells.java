package org.audb.csv.internal.workbook;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.audb.csv.internal.sniff.CellLook;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.jspecify.annotations.Nullable;

/** Repeats the value of a merged cell in the rows that it spans, as they stream by in order. */
final class MergedCells {
  private record Open(CellRangeAddress range, String value) {}

  private final Deque<CellRangeAddress> ahead;
  private final List<Open> open = new ArrayList<>();
  private @Nullable CellRangeAddress firstNumber;

  MergedCells(List<CellRangeAddress> ranges) {
    ahead =
        new ArrayDeque<>(
            ranges.stream()
                .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                .toList());
  }

  /** Also clears the values that a merged cell hides. */
  void fill(SheetRow row) {
    while (!ahead.isEmpty() && ahead.getFirst().getFirstRow() <= row.index()) {
      CellRangeAddress range = ahead.removeFirst();
      String value = range.getFirstRow() == row.index() ? row.cell(range.getFirstColumn()) : "";
      if (!value.isEmpty()) {
        open.add(new Open(range, value));
      }
    }
    open.removeIf(cell -> cell.range.getLastRow() < row.index());
    for (Open cell : open) {
      int first = cell.range.getFirstColumn();
      row.set(first, cell.value);
      for (int column = first + 1;
          column <= cell.range.getLastColumn() && column < row.cells().size();
          column++) {
        row.set(column, "");
      }
      if (firstNumber == null
          && row.index() > cell.range.getFirstRow()
          && CellLook.of(cell.value) == CellLook.NUMBER
          && !SheetHeader.isYear(cell.value)) {
        firstNumber = cell.range;
      }
    }
  }

  void report(String sheet, Consumer<String> warn) {
    if (firstNumber != null) {
      warn.accept(
          "%s, cell %s: a number that spans rows is repeated in each, so a sum counts it more than once."
              .formatted(
                  sheet, new CellAddress(firstNumber.getFirstRow(), firstNumber.getFirstColumn())));
    }
  }
}
