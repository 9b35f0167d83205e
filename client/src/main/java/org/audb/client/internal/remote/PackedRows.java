package org.audb.client.internal.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.calcite.avatica.Meta;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a frame as one binary cell, which is how our client gets them. Avatica would build
 * three messages for each cell.
 *
 * <p>A row is its width and its cells, and a cell is a tag and a value. Whole numbers take seven
 * bits a byte, with the sign in the lowest bit.
 */
public final class PackedRows {
  private static final byte NULL = 0;
  private static final byte FALSE = 1;
  private static final byte TRUE = 2;
  private static final byte INTEGER = 3;
  private static final byte LONG = 4;
  private static final byte DOUBLE = 5;
  private static final byte DECIMAL = 6;
  private static final byte TEXT = 7;
  private static final byte BYTES = 8;

  private static final int LONGEST_NUMBER = 10;

  private ByteBuffer buffer;

  private PackedRows(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  /** Takes a frame whose rows are arrays. */
  public static Meta.Frame pack(Meta.Frame frame) {
    PackedRows out = new PackedRows(ByteBuffer.allocate(1 << 10));
    for (Object row : frame.rows) {
      @Nullable Object[] cells = (@Nullable Object[]) row;
      out.putNumber(cells.length);
      for (Object cell : cells) {
        out.putCell(cell);
      }
    }
    Object only = new Object[] {Arrays.copyOf(out.buffer.array(), out.buffer.position())};
    return new Meta.Frame(frame.offset, frame.done, List.of(only));
  }

  /** Each row as a list. */
  static List<Object> unpack(Meta.Frame frame) {
    byte[] bytes = (byte[]) ((List<?>) frame.rows.iterator().next()).get(0);
    PackedRows in = new PackedRows(ByteBuffer.wrap(bytes));
    List<Object> rows = new ArrayList<>();
    while (in.buffer.hasRemaining()) {
      @Nullable Object[] cells = new Object[(int) in.getNumber()];
      for (int column = 0; column < cells.length; column++) {
        cells[column] = in.getCell();
      }
      rows.add(Arrays.asList(cells));
    }
    return rows;
  }

  private void putCell(@Nullable Object cell) {
    if (cell == null) {
      room(1).put(NULL);
    } else if (cell instanceof Long || cell instanceof Integer) {
      room(1).put(cell instanceof Long ? LONG : INTEGER);
      putNumber(((Number) cell).longValue());
    } else if (cell instanceof Double real) {
      room(1 + Double.BYTES).put(DOUBLE).putDouble(real);
    } else if (cell instanceof Boolean truth) {
      room(1).put(truth ? TRUE : FALSE);
    } else if (cell instanceof BigDecimal exact) {
      putBytes(DECIMAL, exact.unscaledValue().toByteArray());
      putNumber(exact.scale());
    } else if (cell instanceof byte[] bytes) {
      putBytes(BYTES, bytes);
    } else {
      putBytes(TEXT, ((String) cell).getBytes(UTF_8));
    }
  }

  private @Nullable Object getCell() {
    byte tag = buffer.get();
    return switch (tag) {
      case NULL -> null;
      case FALSE, TRUE -> Boolean.valueOf(tag == TRUE);
      case INTEGER -> Integer.valueOf((int) getNumber());
      case LONG -> Long.valueOf(getNumber());
      case DOUBLE -> Double.valueOf(buffer.getDouble());
      case DECIMAL -> new BigDecimal(new BigInteger(getBytes()), (int) getNumber());
      case TEXT -> new String(getBytes(), UTF_8);
      case BYTES -> getBytes();
      default -> throw new IllegalStateException("The server sent a cell of the kind " + tag);
    };
  }

  private void putBytes(byte tag, byte[] bytes) {
    room(1).put(tag);
    putNumber(bytes.length);
    room(bytes.length).put(bytes);
  }

  private byte[] getBytes() {
    byte[] bytes = new byte[(int) getNumber()];
    buffer.get(bytes);
    return bytes;
  }

  private void putNumber(long number) {
    ByteBuffer out = room(LONGEST_NUMBER);
    long rest = (number << 1) ^ (number >> (Long.SIZE - 1));
    for (; (rest >>> 7) != 0; rest >>>= 7) {
      out.put((byte) (rest | 0x80));
    }
    out.put((byte) rest);
  }

  private long getNumber() {
    long bits = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = buffer.get();
      bits |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return (bits >>> 1) ^ -(bits & 1);
      }
    }
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
    }
    return buffer;
  }
}
