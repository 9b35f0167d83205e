package org.audb.database.internal.rewrite.value;

import java.util.Arrays;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.dialect.internal.type.SqlTypes;

/** Casts that round, overflow and fail as the dialect's do, whatever the engine's own would. */
final class PortableCasts {
  private static final int MILLISECOND_DIGITS = 3;

  /** Enough places to tell that the text of a whole number has a fraction. */
  private static final ValueType FINE = ValueType.decimal(18);

  private final Target target;

  PortableCasts(Target target) {
    this.target = target;
  }

  /** Whether a greater value never gives a smaller result. */
  static boolean isRising(RelDataType source, RelDataType wanted) {
    ValueType from = SqlTypes.toValueType(source);
    ValueType to = SqlTypes.toValueType(wanted);
    return (from.isNumber() && to.isNumber())
        || (isDated(from) && isDated(to))
        || (from.equals(to) && !shortens(source, wanted));
  }

  static boolean isDated(ValueType type) {
    return type.equals(ValueType.DATE) || type.equals(ValueType.TIMESTAMP);
  }

  Expr cast(Expr value, RelDataType source, RelDataType wanted) {
    ValueType from = SqlTypes.toValueType(source);
    ValueType to = SqlTypes.toValueType(wanted);
    if (to.equals(ValueType.TEXT)) {
      return toText(value, source, wanted);
    }
    if (from.isNumber()
        ? SqlTypeUtil.isDatetime(wanted)
        : to.isNumber() && SqlTypeUtil.isDatetime(source)) {
      throw Target.refuse("CAST from " + from + " to " + to);
    }
    if (cutsFractions(source, wanted)) {
      throw Target.refuse("CAST to fewer digits of a second");
    }
    if (to.kind() == ValueType.Kind.DECIMAL) {
      return toDecimal(value, source, wanted);
    }
    if (from.equals(to)) {
      return value;
    }
    if (from.equals(ValueType.TIME)) {
      throw Target.refuse("CAST from TIME to " + to);
    }
    if (from.equals(ValueType.TEXT) && !target.isDialect()) {
      return fromText(value, to);
    }
    if (to.equals(ValueType.BOOLEAN) && from.isNumber()) {
      // PostgreSQL casts no number but an INTEGER to BOOLEAN.
      return Sql.differs(value, Sql.ZERO);
    }
    if (from.equals(ValueType.BOOLEAN)) {
      return Sql.cast(Sql.cast(value, ValueType.INTEGER), to);
    }
    if (to.isInteger() && from.isNumber() && !from.isInteger()) {
      return Sql.cast(target.truncate(value), to);
    }
    return target.widen(value, from, to);
  }

  private Expr toText(Expr value, RelDataType source, RelDataType wanted) {
    ValueType from = SqlTypes.toValueType(source);
    boolean printsAlike = from.isExactNumber() || from.equals(ValueType.DATE);
    if (!printsAlike && !from.equals(ValueType.TEXT)) {
      throw Target.refuse("CAST from " + from + " to text");
    }
    Expr text = printsAlike ? target.widen(value, from, ValueType.TEXT) : value;
    return shortens(source, wanted)
        ? Sql.call("SUBSTRING", text, Sql.ONE, Sql.number(wanted.getPrecision()))
        : text;
  }

  /** A double counts as the decimal that it prints as, and not as its first 15 digits. */
  private Expr toDecimal(Expr value, RelDataType source, RelDataType wanted) {
    ValueType from = SqlTypes.toValueType(source);
    ValueType to = SqlTypes.toValueType(wanted);
    boolean roomy =
        wanted.getPrecision() >= ValueType.MAX_DECIMAL_DIGITS
            || (from.isExactNumber()
                && from.scale() <= to.scale()
                && source.getPrecision() - from.scale() <= wanted.getPrecision() - to.scale());
    Expr number = from.equals(ValueType.BOOLEAN) ? Sql.cast(value, ValueType.INTEGER) : value;
    if (from.equals(ValueType.DOUBLE) && !target.isDialect()) {
      Expr overflow = target.fail(Category.OVERFLOW, "Overflow: no finite number is ", value, from);
      Expr finite = Sql.when(Sql.equal(value, target.literal(from, Double.NaN)), overflow, value);
      number = Sql.cast(finite, ValueType.TEXT);
    }
    if (!roomy) {
      number = new Expr.EngineCast(number, "DECIMAL", List.of(wanted.getPrecision(), to.scale()));
    }
    return roomy && from.equals(to) ? value : Sql.cast(number, to);
  }

  /** Engines would round 2.5 to an integer, and each has its own words for true. */
  private Expr fromText(Expr text, ValueType to) {
    Expr unreadable =
        target.fail(Category.BAD_DATA, "Cannot cast to " + to + " the text ", text, to);
    if (to.isInteger()) {
      Expr number = Sql.cast(text, FINE);
      return Sql.when(
          Sql.differs(number, Sql.call("FLOOR", number)), unreadable, Sql.cast(number, to));
    }
    if (to.equals(ValueType.BOOLEAN)) {
      Expr word = Sql.call("LOWER", Sql.call("TRIM", text));
      Expr isTrue = isAny(word, "true t yes y on 1");
      return Sql.when(
          Sql.not(Sql.or(isTrue, isAny(word, "false f no n off 0"))), unreadable, isTrue);
    }
    boolean timed = to.equals(ValueType.TIME) || to.equals(ValueType.TIMESTAMP);
    return timed ? target.milliseconds(text, to) : Sql.cast(text, to);
  }

  private static Expr isAny(Expr text, String words) {
    return Sql.or(
        Arrays.stream(words.split(" ")).map(word -> Sql.equal(text, Sql.text(word))).toList());
  }

  private static boolean shortens(RelDataType source, RelDataType wanted) {
    int limit = wanted.getPrecision();
    boolean fits =
        SqlTypeUtil.isCharacter(source)
            && source.getPrecision() >= 0
            && source.getPrecision() <= limit;
    return SqlTypeUtil.isCharacter(wanted) && limit >= 0 && !fits;
  }

  private static boolean cutsFractions(RelDataType source, RelDataType wanted) {
    if (!SqlTypeUtil.isDatetime(wanted) || SqlTypeUtil.isDate(wanted)) {
      return false;
    }
    int digits = SqlTypeUtil.isDatetime(source) ? source.getPrecision() : MILLISECOND_DIGITS;
    return wanted.getPrecision() < digits;
  }
}
