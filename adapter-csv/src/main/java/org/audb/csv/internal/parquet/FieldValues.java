package org.audb.csv.internal.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.audb.core.internal.value.Codes;
import org.audb.csv.internal.parquet.ParquetField.Form;

/** Turns the stored values of one field into codes. */
final class FieldValues extends PrimitiveConverter {
  private static final long MILLIS_PER_DAY = 86_400_000L;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ParquetField field;
  private final ToLongFunction<Object> encoder;
  private final boolean inHex;
  private final long ticksPerMilli;
  private long[] dictionary = new long[0];
  private long code = Codes.NULL;
  private boolean cutShort;
  private boolean notText;

  /**
   * Makes the converter.
   *
   * @param inHex whether text and bytes are spelt as hexadecimal digits
   */
  FieldValues(ParquetField field, ToLongFunction<Object> encoder, boolean inHex) {
    this.field = field;
    this.encoder = encoder;
    this.inHex = inHex;
    boolean clock = field.form() == Form.CLOCK || field.form() == Form.INT96;
    this.ticksPerMilli = clock ? LongMath.pow(10, field.scale()) : 1;
  }

  /** The code of the latest value. */
  long code() {
    return code;
  }

  /** Whether a time has lost digits past the millisecond. */
  boolean isCutShort() {
    return cutShort;
  }

  /** Whether some bytes were not UTF-8, so that their codes are useless. */
  boolean isNotText() {
    return notText;
  }

  @Override
  public boolean hasDictionarySupport() {
    return field.form() == Form.TEXT || field.form() == Form.BYTES;
  }

  @Override
  public void setDictionary(Dictionary entries) {
    dictionary = new long[entries.getMaxId() + 1];
    for (int entry = 0; entry < dictionary.length; entry++) {
      addBinary(entries.decodeToBinary(entry));
      dictionary[entry] = code;
    }
  }

  @Override
  public void addValueFromDictionary(int entry) {
    code = dictionary[entry];
  }

  @Override
  public void addBoolean(boolean value) {
    take(value);
  }

  @Override
  public void addFloat(float value) {
    addDouble(value);
  }

  @Override
  public void addDouble(double value) {
    take(value);
  }

  @Override
  public void addInt(int value) {
    addLong(field.form() == Form.UNSIGNED ? Integer.toUnsignedLong(value) : value);
  }

  @Override
  public void addLong(long value) {
    if (field.form() == Form.DECIMAL) {
      take(BigDecimal.valueOf(value, field.scale()));
    } else if (field.form() == Form.UNSIGNED && value < 0) {
      take(new BigDecimal(Long.toUnsignedString(value)));
    } else {
      take(ticksPerMilli == 1 ? value : millis(value));
    }
  }

  @Override
  public void addBinary(Binary value) {
    byte[] bytes = value.getBytesUnsafe();
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    switch (field.form()) {
      case DECIMAL -> take(new BigDecimal(new BigInteger(bytes), field.scale()));
      case UUID -> take(new UUID(buffer.getLong(), buffer.getLong()).toString());
      case FLOAT16 -> take(halfFloat(buffer.order(ByteOrder.LITTLE_ENDIAN).getShort()));
      case INT96 -> {
        long ofDay = millis(buffer.order(ByteOrder.LITTLE_ENDIAN).getLong());
        take((buffer.getInt() - JULIAN_DAY_OF_1970) * MILLIS_PER_DAY + ofDay);
      }
      default -> take(inHex ? HexFormat.of().formatHex(bytes) : text(bytes));
    }
  }

  private void take(Object value) {
    code = encoder.applyAsLong(value);
  }

  private long millis(long ticks) {
    cutShort |= ticks % ticksPerMilli != 0;
    return Math.floorDiv(ticks, ticksPerMilli);
  }

  private String text(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    notText |= text.indexOf('\ufffd') >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes);
    return text;
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static double halfFloat(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      size = Math.scalb((double) (exponent == 0 ? 2 * fraction : fraction | 0x400), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }
}
