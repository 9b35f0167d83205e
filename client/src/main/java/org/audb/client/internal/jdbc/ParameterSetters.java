package org.audb.client.internal.jdbc;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.Time;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.Calendar;
import java.util.List;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.avatica.AvaticaPreparedStatement;
import org.apache.calcite.avatica.AvaticaSite;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.remote.TypedValue;
import org.audb.client.internal.value.ParameterValues;
import org.audb.client.internal.value.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a prepared statement. Avatica's own setters drop some values silently and know
 * no {@code java.time}. A value is converted to its parameter's type when the query runs.
 */
abstract class ParameterSetters extends AvaticaPreparedStatement {
  ParameterSetters(
      ReadOnlyConnection connection, Meta.Signature signature, int type, int holdability)
      throws SQLException {
    super(connection, null, signature, type, ResultSet.CONCUR_READ_ONLY, holdability);
  }

  /** Null stands for a parameter that has no value yet. */
  List<@Nullable TypedValue> arguments() {
    return Arrays.<@Nullable TypedValue>asList(slots.clone());
  }

  @Override
  protected AvaticaParameter getParameter(int index) throws SQLException {
    if (index < 1 || index > slots.length) {
      throw SqlStates.of(
          SqlStates.BAD_INDEX,
          "There is no parameter " + index + ": the query has " + slots.length);
    }
    return super.getParameter(index);
  }

  /** Only the setters that are not overridden come here. */
  @Override
  protected AvaticaSite getSite(int index) throws SQLException {
    throw SqlStates.of(
        SqlStates.UNSUPPORTED, "A parameter cannot be a stream, a large object or an array");
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNull(int index, int type) throws SQLException {
    set(index, null, null);
  }

  @Override
  public void setNull(int index, int type, String typeName) throws SQLException {
    set(index, null, null);
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    set(index, value, null);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  @Override
  public void setTime(int index, @Nullable Time value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar);
  }

  private void set(int index, @Nullable Object value, @Nullable Calendar calendar)
      throws SQLException {
    checkOpen();
    getParameter(index);
    slots[index - 1] =
        ParameterValues.encode(value, (calendar == null ? getCalendar() : calendar).getTimeZone());
  }
}
