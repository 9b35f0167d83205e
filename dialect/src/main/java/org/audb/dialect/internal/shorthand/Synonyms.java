package org.audb.dialect.internal.shorthand;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.compat.SameQuery;
import org.audb.dialect.internal.function.UnitNames;
import org.jspecify.annotations.Nullable;

/** Rewrites the calls that are other spellings of a standard one. It needs no names or types. */
public final class Synonyms {
  private static final Map<String, SqlTrimFunction.Flag> TRIMS =
      Map.of(
          "TRIM", SqlTrimFunction.Flag.BOTH,
          "BTRIM", SqlTrimFunction.Flag.BOTH,
          "LTRIM", SqlTrimFunction.Flag.LEADING,
          "RTRIM", SqlTrimFunction.Flag.TRAILING);

  private Synonyms() {}

  /** Any other node is returned as it is. */
  public static @Nullable SqlNode rewrite(@Nullable SqlNode node) {
    if (!(node instanceof SqlCall call)) {
      return node;
    }
    return switch (call.getKind()) {
      case AS -> withLastAlias(call);
      case SOME, ALL -> ArrayComparisons.rewrite(call);
      case DATE_TRUNC -> floor(call);
      case IS_NOT_NULL -> allNotNull(call);
      default -> call.getOperator() instanceof SqlUnresolvedFunction ? trim(countRows(call)) : call;
    };
  }

  /** A row IS NOT NULL if none of its values is. */
  private static SqlNode allNotNull(SqlCall test) {
    SqlParserPos place = test.getParserPosition();
    return test.operand(0).getKind() != SqlKind.ROW
        ? test
        : SameQuery.parts(test.operand(0))
            .<SqlNode>map(value -> SqlStdOperatorTable.IS_NOT_NULL.createCall(place, value))
            .reduce((some, next) -> SqlStdOperatorTable.AND.createCall(place, some, next))
            .orElse(test);
  }

  /** A row of NULLs counts too, so it gets a value that is none. */
  private static SqlCall countRows(SqlCall call) {
    if (call.getOperator().getName().equalsIgnoreCase("COUNT")
        && call.operandCount() == 1
        && call.operand(0) instanceof SqlCall row
        && row.getKind() == SqlKind.ROW) {
      SqlParserPos place = row.getParserPosition();
      List<SqlNode> values = new ArrayList<>(row.getOperandList());
      values.add(SqlLiteral.createBoolean(true, place));
      call.setOperand(0, SqlStdOperatorTable.ROW.createCall(place, values));
    }
    return call;
  }

  /** {@code GUESS(t) AS u} has the alias {@code t} too. */
  private static SqlNode withLastAlias(SqlCall alias) {
    alias.setOperand(0, SqlUtil.stripAs(alias.operand(0)));
    return alias;
  }

  /** DATE_TRUNC, with its arguments in either order. A week in quotes is PostgreSQL's. */
  private static SqlNode floor(SqlCall call) {
    SqlNode value = call.operand(0);
    SqlNode unit = call.operand(1);
    if (value instanceof SqlCharStringLiteral text && !(unit instanceof SqlIntervalQualifier)) {
      String written = UnitNames.usual(text.getValueAs(String.class));
      String name = written.equals("WEEK") ? "WEEK_MONDAY" : written;
      TimeUnit known = Util.enumVal(TimeUnit.class, name);
      value = unit;
      unit =
          known == null
              ? new SqlIntervalQualifier(name, text.getParserPosition())
              : new SqlIntervalQualifier(known, null, text.getParserPosition());
    }
    return SqlStdOperatorTable.FLOOR.createCall(call.getParserPosition(), value, unit);
  }

  /** {@code TRIM(s, characters)} and its siblings. */
  private static SqlNode trim(SqlCall call) {
    String name = call.getOperator().getName().toUpperCase(Locale.ROOT);
    SqlTrimFunction.Flag side = TRIMS.get(name);
    int count = call.operandCount();
    if (side == null || !(count == 2 || (count == 1 && name.equals("BTRIM")))) {
      return call;
    }
    SqlParserPos place = call.getParserPosition();
    return SqlStdOperatorTable.TRIM.createCall(
        place, side.symbol(place), count == 2 ? call.operand(1) : null, call.operand(0));
  }
}
