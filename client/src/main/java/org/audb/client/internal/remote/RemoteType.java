package org.audb.client.internal.remote;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Objects;
import org.apache.calcite.avatica.util.ByteString;
import org.audb.client.internal.value.CellType;
import org.audb.client.internal.value.Moments;

/** The type of a column from the server. One that JDBC has no class for arrives as text. */
record RemoteType(int id, String name) implements CellType {
  /** A cell of a frame, in the class that the engine has for it. */
  Object decode(Object cell) {
    if (cell instanceof byte[] bytes) {
      return new ByteString(bytes);
    }
    return cell instanceof Integer small && id != Types.INTEGER ? (Object) small.longValue() : cell;
  }

  @Override
  public Class<?> javaClass() {
    return switch (id) {
      case Types.BOOLEAN -> Boolean.class;
      case Types.TINYINT -> Byte.class;
      case Types.SMALLINT -> Short.class;
      case Types.INTEGER -> Integer.class;
      case Types.BIGINT -> Long.class;
      case Types.DECIMAL -> BigDecimal.class;
      case Types.DOUBLE -> Double.class;
      case Types.DATE -> Date.class;
      case Types.TIME -> Time.class;
      case Types.TIMESTAMP -> Timestamp.class;
      case Types.VARBINARY -> byte[].class;
      default -> String.class;
    };
  }

  /** The text that the engine writes for the same value. */
  @Override
  public String toText(Object value) {
    if (isMoment()) {
      LocalDateTime moment = Objects.requireNonNull(Moments.read(this, value));
      String day = moment.toLocalDate().toString();
      String time = DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
      return id == Types.DATE ? day : id == Types.TIME ? time : day + " " + time;
    } else if (value instanceof Double real && Math.abs(real) >= 1e7 && Math.abs(real) < 1e15) {
      BigDecimal digits = BigDecimal.valueOf(real);
      return digits.setScale(Math.max(1, digits.scale())).toPlainString();
    }
    return value instanceof BigDecimal exact ? exact.toPlainString() : value.toString();
  }
}
