package org.audb.client.internal.jdbc;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.NClob;
import java.sql.Ref;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.sql.Struct;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.avatica.util.Cursor;
import org.audb.client.internal.value.CellType;
import org.audb.client.internal.value.JavaValues;
import org.joou.UByte;
import org.joou.UInteger;
import org.joou.ULong;
import org.joou.UShort;
import org.jspecify.annotations.Nullable;

/** Reads the current cell of one column, each way as a conversion to some class. */
public abstract class ConvertingAccessor implements Cursor.Accessor {
  private static final Map<Class<?>, Class<?>> BOXES =
      Map.of(
          boolean.class, Boolean.class,
          byte.class, Byte.class,
          short.class, Short.class,
          int.class, Integer.class,
          long.class, Long.class,
          float.class, Float.class,
          double.class, Double.class);

  protected final RowPosition position;
  private final CellType type;
  private final TimeZone zone;

  protected ConvertingAccessor(RowPosition position, CellType type, TimeZone zone) {
    this.position = position;
    this.type = type;
    this.zone = zone;
  }

  /** The cell in a row, as {@link CellType} describes it. */
  protected abstract @Nullable Object cell(int row);

  /** The cell in the given class. A null zone is the connection's. */
  private <T> @Nullable T read(Class<T> target, @Nullable TimeZone other) throws SQLException {
    Object value = value();
    return value == null
        ? null
        : target.cast(JavaValues.to(target, type, value, other == null ? zone : other));
  }

  private @Nullable Object value() throws SQLException {
    Object value = cell(position.current());
    position.noteNull(value == null);
    return value;
  }

  @Override
  public boolean wasNull() {
    return position.wasNull;
  }

  @Override
  public @Nullable Object getObject() throws SQLException {
    return type.id() == Types.VARCHAR ? value() : read(Object.class, null);
  }

  @Override
  public @Nullable String getString() throws SQLException {
    Object value = value();
    return value == null ? null : type.toText(value);
  }

  @Override
  public boolean getBoolean() throws SQLException {
    return Boolean.TRUE.equals(read(Boolean.class, null));
  }

  @Override
  public int getInt() throws SQLException {
    Integer value = read(Integer.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public long getLong() throws SQLException {
    Long value = read(Long.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public double getDouble() throws SQLException {
    Double value = read(Double.class, null);
    return value == null ? 0 : value;
  }

  @Override
  @SuppressWarnings("unchecked") // int.class is a Class<Integer>, and so on.
  public <T> @Nullable T getObject(Class<T> target) throws SQLException {
    return read((Class<T>) BOXES.getOrDefault(target, target), null);
  }

  @Override
  public @Nullable Object getObject(Map<String, Class<?>> map) throws SQLException {
    return getObject();
  }

  @Override
  public byte getByte() throws SQLException {
    Byte value = read(Byte.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public short getShort() throws SQLException {
    Short value = read(Short.class, null);
    return value == null ? 0 : value;
  }

  @Override
  public float getFloat() throws SQLException {
    return (float) getDouble();
  }

  @Override
  public @Nullable BigDecimal getBigDecimal() throws SQLException {
    return read(BigDecimal.class, null);
  }

  @Override
  public @Nullable BigDecimal getBigDecimal(int scale) throws SQLException {
    BigDecimal value = getBigDecimal();
    return value == null ? null : value.setScale(scale, RoundingMode.HALF_UP);
  }

  @Override
  public @Nullable Date getDate(@Nullable Calendar calendar) throws SQLException {
    return read(Date.class, zoneOf(calendar));
  }

  @Override
  public @Nullable Time getTime(@Nullable Calendar calendar) throws SQLException {
    return read(Time.class, zoneOf(calendar));
  }

  @Override
  public @Nullable Timestamp getTimestamp(@Nullable Calendar calendar) throws SQLException {
    return read(Timestamp.class, zoneOf(calendar));
  }

  @Override
  public byte @Nullable [] getBytes() throws SQLException {
    return read(byte[].class, null);
  }

  @Override
  public @Nullable InputStream getBinaryStream() throws SQLException {
    byte[] bytes = getBytes();
    return bytes == null ? null : new ByteArrayInputStream(bytes);
  }

  @Override
  public @Nullable InputStream getAsciiStream() throws SQLException {
    return encoded(StandardCharsets.US_ASCII);
  }

  @Override
  public @Nullable InputStream getUnicodeStream() throws SQLException {
    return encoded(StandardCharsets.UTF_16BE);
  }

  @Override
  public @Nullable Reader getCharacterStream() throws SQLException {
    String text = getString();
    return text == null ? null : new StringReader(text);
  }

  @Override
  public @Nullable String getNString() throws SQLException {
    return getString();
  }

  @Override
  public @Nullable Reader getNCharacterStream() throws SQLException {
    return getCharacterStream();
  }

  @Override
  public @Nullable UByte getUByte() throws SQLException {
    return read(UByte.class, null);
  }

  @Override
  public @Nullable UShort getUShort() throws SQLException {
    return read(UShort.class, null);
  }

  @Override
  public @Nullable UInteger getUInt() throws SQLException {
    return read(UInteger.class, null);
  }

  @Override
  public @Nullable ULong getULong() throws SQLException {
    return read(ULong.class, null);
  }

  @Override
  public @Nullable Ref getRef() throws SQLException {
    return read(Ref.class, null);
  }

  @Override
  public @Nullable Blob getBlob() throws SQLException {
    return read(Blob.class, null);
  }

  @Override
  public @Nullable Clob getClob() throws SQLException {
    return read(Clob.class, null);
  }

  @Override
  public @Nullable NClob getNClob() throws SQLException {
    return read(NClob.class, null);
  }

  @Override
  public @Nullable Array getArray() throws SQLException {
    return read(Array.class, null);
  }

  @Override
  public @Nullable Struct getStruct() throws SQLException {
    return read(Struct.class, null);
  }

  @Override
  public @Nullable URL getURL() throws SQLException {
    return read(URL.class, null);
  }

  @Override
  public @Nullable SQLXML getSQLXML() throws SQLException {
    return read(SQLXML.class, null);
  }

  private @Nullable InputStream encoded(Charset charset) throws SQLException {
    String text = getString();
    return text == null ? null : new ByteArrayInputStream(text.getBytes(charset));
  }

  private static @Nullable TimeZone zoneOf(@Nullable Calendar calendar) {
    return calendar == null ? null : calendar.getTimeZone();
  }
}
