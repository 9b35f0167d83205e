package org.audb.csv.internal.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteSource;
import java.util.ArrayList;
import java.util.List;
import org.audb.core.internal.runtime.Budget;

/** Gathers rows into CSV text in which each is as wide as the widest, and keeps its line. */
final class SheetText {
  private static final int BLOCK_CHARACTERS = 1 << 20;

  private record Line(int index, int from, int to, String cells) {}

  private final List<Line> lines = new ArrayList<>();

  /** The rows must come in order. */
  void add(SheetRow row) {
    lines.add(new Line(row.index(), row.firstFilled(), row.cells().size(), row.written()));
  }

  /** The text, without any empty columns on the left. Its byte-order mark settles the encoding. */
  ByteSource bytes(String sheet) {
    int left = lines.stream().mapToInt(Line::from).min().orElse(0);
    int right = lines.stream().mapToInt(Line::to).max().orElse(0);
    Budget.unlimited().admit("Reading " + sheet, lines.size(), right - left);
    List<ByteSource> blocks = new ArrayList<>();
    StringBuilder text = new StringBuilder("\ufeff");
    int next = 0;
    for (Line line : lines) {
      text.append("\n".repeat(Math.max(0, line.index - next)));
      text.append(",".repeat(line.from - left)).append(line.cells);
      text.append(",".repeat(right - line.to)).append('\n');
      next = line.index + 1;
      if (text.length() >= BLOCK_CHARACTERS) {
        blocks.add(ByteSource.wrap(text.toString().getBytes(UTF_8)));
        text.setLength(0);
      }
    }
    blocks.add(ByteSource.wrap(text.toString().getBytes(UTF_8)));
    return ByteSource.concat(blocks);
  }
}
