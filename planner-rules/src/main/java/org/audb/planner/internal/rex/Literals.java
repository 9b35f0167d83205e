package org.audb.planner.internal.rex;

import java.math.BigDecimal;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.util.DateString;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.TimeString;
import org.apache.calcite.util.TimestampString;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.expression.Terms;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/** The values of Calcite's literals, in the classes that the algorithms use. */
final class Literals {
  private Literals() {}

  static Term term(RexLiteral literal) {
    ValueType type = SqlTypes.toValueType(literal.getType());
    if (literal.isNull()) {
      return Terms.literal(type, null);
    }
    return type.equals(ValueType.OTHER)
        ? CalciteFunction.constant(literal)
        : Terms.literal(type, value(literal));
  }

  static @Nullable Comparable<?> value(RexLiteral literal) {
    Comparable<?> value = literal.getValueAs(Comparable.class);
    return value == null ? null : plain(value);
  }

  /** Dates and times become numbers, and all exact numbers decimals. */
  static Comparable<?> plain(Comparable<?> value) {
    if (value instanceof NlsString text) {
      return text.getValue();
    }
    if (value instanceof DateString date) {
      return BigDecimal.valueOf(date.getDaysSinceEpoch());
    }
    if (value instanceof TimeString time) {
      return BigDecimal.valueOf(time.getMillisOfDay());
    }
    return value instanceof TimestampString timestamp
        ? BigDecimal.valueOf(timestamp.getMillisSinceEpoch())
        : value;
  }
}
