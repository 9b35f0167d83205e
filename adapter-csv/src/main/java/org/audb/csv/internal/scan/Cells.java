package org.audb.csv.internal.scan;

import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The {@link Packed} cells of one column in one stretch of a file, and the dictionary of those that
 * cannot be packed. A text has one entry for where it is quoted, and one for where it is not.
 */
public final class Cells {
  private static final long[] NO_CELLS = {};
  private static final int FIRST_ENTRIES = 4;
  private static final int ENTRIES_TO_JUDGE = 1 << 16;
  private static final int ENTRIES_FOR_A_REPEAT = 200;

  /** Unknown to whoever made the file, so that its texts cannot all collide. */
  private static final long MULTIPLIER = ThreadLocalRandom.current().nextLong() | 1;

  private long[] cells = NO_CELLS;
  private String[] texts = new String[FIRST_ENTRIES];

  /** For each entry, its first row above a bit that says whether it is quoted. */
  private int[] origins = new int[FIRST_ENTRIES];

  /**
   * Open addressing: a hash above an entry's number plus one, or zero. Given up for a column that
   * hardly ever repeats a text; each cell is then an entry of its own.
   */
  private long[] slots = new long[2 * FIRST_ENTRIES];

  private int entries;
  private int repeats;
  private int newestSlot;

  /** The cells. The array may be longer than the stretch. */
  public long[] packed() {
    return cells;
  }

  public int entries() {
    return entries;
  }

  public String entry(int entry) {
    return texts[entry];
  }

  public boolean isQuoted(int entry) {
    return (origins[entry] & 1) != 0;
  }

  public int firstRow(int entry) {
    return origins[entry] >>> 1;
  }

  /** The text of a cell, as in the file but for quotes and the padding outside them. */
  public String text(int row) {
    long cell = cells[row];
    if (Packed.tag(cell) == Packed.ENTRY) {
      return texts[(int) Packed.payload(cell)];
    }
    return cell == Packed.EMPTY ? "" : Packed.text(cell);
  }

  /** Makes an entry of each packed number and timestamp, for a column that is text. */
  public void unpack(int rows) {
    for (int row = 0; row < rows; row++) {
      if (Packed.tag(cells[row]) < Packed.ENTRY) {
        char[] text = Packed.text(cells[row]).toCharArray();
        cells[row] = intern(row, text, 0, text.length, false);
      }
    }
  }

  /** Frees the memory, once the column is made. */
  public void release() {
    cells = NO_CELLS;
    texts = new String[0];
    slots = NO_CELLS;
    origins = new int[0];
    entries = 0;
  }

  void resize(int capacity) {
    cells = Arrays.copyOf(cells, capacity);
  }

  void setEmpty(int row) {
    cells[row] = Packed.EMPTY;
  }

  void set(int row, char[] text, int from, int to, boolean quoted) {
    long cell = from == to ? Packed.NONE : Packed.of(text, from, to);
    cells[row] = cell == Packed.NONE ? intern(row, text, from, to, quoted) : cell;
  }

  /** Forgets the newest row, which turned out not to be data. */
  void drop(int row) {
    if (entries > 0 && firstRow(entries - 1) == row) {
      entries--;
      if (slots.length > 0) {
        slots[newestSlot] = 0;
      }
    }
  }

  /** Forgets the rows from this one on. Later texts are no longer matched with earlier ones. */
  void truncate(int rows) {
    while (entries > 0 && firstRow(entries - 1) >= rows) {
      entries--;
      slots = NO_CELLS;
    }
  }

  private long intern(int row, char[] text, int from, int to, boolean quoted) {
    if (entries == texts.length) {
      grow();
    }
    if (slots.length == 0) {
      return append(row, text, from, to, quoted);
    }
    long mixed = quoted ? 1 : 2;
    for (int at = from; at < to; at++) {
      mixed = Long.rotateLeft(mixed, 5) * MULTIPLIER + text[at];
    }
    long hash = (mixed * MULTIPLIER) >>> Integer.SIZE;
    int mask = slots.length - 1;
    int slot = (int) hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int entry = (int) slots[slot] - 1;
      if (slots[slot] >>> Integer.SIZE == hash
          && isQuoted(entry) == quoted
          && matches(texts[entry], text, from, to)) {
        repeats++;
        return Packed.entry(entry);
      }
    }
    slots[slot] = hash << Integer.SIZE | (entries + 1);
    newestSlot = slot;
    return append(row, text, from, to, quoted);
  }

  private long append(int row, char[] text, int from, int to, boolean quoted) {
    texts[entries] = new String(text, from, to - from);
    origins[entries] = row << 1 | (quoted ? 1 : 0);
    return Packed.entry(entries++);
  }

  private static boolean matches(String known, char[] text, int from, int to) {
    if (known.length() != to - from) {
      return false;
    }
    for (int at = from; at < to; at++) {
      if (known.charAt(at - from) != text[at]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    texts = Arrays.copyOf(texts, 2 * entries);
    origins = Arrays.copyOf(origins, 2 * entries);
    if (entries >= ENTRIES_TO_JUDGE && repeats < entries / ENTRIES_FOR_A_REPEAT) {
      slots = NO_CELLS;
      return;
    }
    long[] old = slots;
    slots = new long[2 * old.length];
    int mask = slots.length - 1;
    for (long filled : old) {
      if (filled != 0) {
        int slot = (int) (filled >>> Integer.SIZE) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = filled;
      }
    }
  }
}
