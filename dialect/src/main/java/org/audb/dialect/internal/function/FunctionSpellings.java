package org.audb.dialect.internal.function;

import com.google.common.base.Enums;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.avatica.util.TimeUnit;
import org.apache.calcite.sql.SqlBasicCall;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelectKeyword;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.ListAggregate;
import org.jspecify.annotations.Nullable;

/**
 * Brings the other spellings of a function to one form, before any type is known. Doing so twice
 * changes nothing, since Calcite visits some nodes again.
 */
public final class FunctionSpellings {
  private static final Set<String> ORDER_IS_IDLE = Set.of("SUM", "AVG", "MIN", "MAX", "COUNT");

  private static final Set<String> LISTS = Set.of("STRING_AGG", "GROUP_CONCAT");

  /** By name and number of operands. */
  private static final Map<String, UnaryOperator<SqlCall>> SPELLINGS =
      Map.ofEntries(
          Map.entry(
              "NOW/0", call -> with(call, SqlStdOperatorTable.LOCALTIMESTAMP, number(3, call))),
          Map.entry("RANDOM/0", call -> with(call, SqlStdOperatorTable.RAND)),
          Map.entry("TODAY/0", call -> with(call, SqlStdOperatorTable.CURRENT_DATE)),
          Map.entry("EXTRACT/2", FunctionSpellings::extract),
          Map.entry("DATE_PART/2", FunctionSpellings::extract),
          Map.entry("FLOOR/2", FunctionSpellings::round),
          Map.entry("CEIL/2", FunctionSpellings::round),
          Map.entry("SUBSTRING/2", FunctionSpellings::substring),
          Map.entry("COALESCE/0", FunctionSpellings::empty),
          Map.entry("GREATEST/0", FunctionSpellings::empty),
          Map.entry("LEAST/0", FunctionSpellings::empty),
          Map.entry("DECODE/0", FunctionSpellings::empty),
          Map.entry("IFNULL/2", FunctionSpellings::coalesce),
          Map.entry("NVL/2", FunctionSpellings::coalesce),
          Map.entry("IF/3", call -> when(call.operand(0), call.operand(1), call.operand(2))),
          Map.entry("REGR_AVGX/2", call -> pairedMean(call, 1)),
          Map.entry("REGR_AVGY/2", call -> pairedMean(call, 0)),
          Map.entry("PERCENTILE_CONT/1", FunctionSpellings::unordered),
          Map.entry("PERCENTILE_DISC/1", FunctionSpellings::unordered),
          Map.entry("PERCENTILE_CONT/2", call -> percentile(call, call.operand(0), false)),
          Map.entry("PERCENTILE_DISC/2", call -> percentile(call, call.operand(0), false)));

  private FunctionSpellings() {}

  /** The functions that are nothing but a spelling. */
  public static Set<String> names() {
    return Set.of("NOW", "TODAY", "RANDOM", "REGR_AVGX", "REGR_AVGY");
  }

  /** The usual form of a call. Its operands are left as they are, and so is any other node. */
  public static @Nullable SqlNode usual(@Nullable SqlNode node) {
    return node instanceof SqlBasicCall call ? usual(call, false) : node;
  }

  private static SqlCall usual(SqlCall call, boolean windowed) {
    SqlKind kind = call.getKind();
    if ((kind == SqlKind.OVER || kind == SqlKind.FILTER)
        && call.operand(0) instanceof SqlBasicCall inner) {
      call.setOperand(0, usual(inner, windowed || kind == SqlKind.OVER));
      return call;
    }
    if (kind == SqlKind.WITHIN_GROUP && call.operand(0) instanceof SqlBasicCall inner) {
      return ordered(call, inner, call.operand(1));
    }
    if (nameOf(call).equals("APPROX_COUNT_DISTINCT") && call.operandCount() > 0) {
      // Calcite does this itself, but forgets the DISTINCT under an OVER.
      SqlParserPos place = call.getParserPosition();
      return SqlStdOperatorTable.COUNT.createCall(
          SqlSelectKeyword.DISTINCT.symbol(place), place, call.getOperandList());
    }
    if (LISTS.contains(nameOf(call))) {
      return list(call);
    }
    if (picksRow(call)) {
      if (!windowed) {
        throw invalid("%1$s needs an order, as in %1$s(x ORDER BY t)".formatted(nameOf(call)));
      }
      return with(
          call,
          nameOf(call).equals("FIRST")
              ? SqlStdOperatorTable.FIRST_VALUE
              : SqlStdOperatorTable.LAST_VALUE,
          call.<SqlNode>operand(0));
    }
    UnaryOperator<SqlCall> spelling = SPELLINGS.get(nameOf(call) + "/" + call.operandCount());
    return spelling == null ? call : spelling.apply(call);
  }

  private static SqlCall ordered(SqlCall whole, SqlBasicCall call, SqlNodeList keys) {
    String name = nameOf(call);
    if (picksRow(call)) {
      // Calcite would go on to visit the bare call, so it gets an operator that is not looked at.
      call.setOperator(AggregateFunctions.named(name));
      return whole;
    }
    boolean percentile = name.startsWith("PERCENTILE_") && call.operandCount() == 1;
    if (!percentile && !(name.equals("MODE") && call.operandCount() == 0)) {
      return ORDER_IS_IDLE.contains(name) ? call : whole;
    }
    if (keys.size() != 1) {
      throw invalid(name + " takes exactly one key in its ORDER BY");
    }
    SqlNode key = keys.get(0);
    boolean descending = false;
    while (key.isA(Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST))) {
      descending |= key.getKind() == SqlKind.DESCENDING;
      key = ((SqlCall) key).operand(0);
    }
    if (!percentile && descending) {
      throw invalid("MODE takes the least value on a tie, so its ORDER BY cannot be DESC");
    }
    return percentile ? percentile(call, key, descending) : with(call, call.getOperator(), key);
  }

  /** Calcite's parser puts the ORDER BY and the SEPARATOR among the operands. */
  private static SqlCall list(SqlCall call) {
    List<SqlNode> operands = new ArrayList<>();
    SqlNodeList keys = null;
    for (SqlNode operand : call.getOperandList()) {
      if (operand instanceof SqlNodeList order) {
        keys = order;
      } else {
        operands.add(
            operand.getKind() == SqlKind.SEPARATOR ? ((SqlCall) operand).operand(0) : operand);
      }
    }
    SqlCall list = with(call, ListAggregate.LISTAGG, operands.toArray(SqlNode[]::new));
    return keys == null ? list : with(call, SqlStdOperatorTable.WITHIN_GROUP, list, keys);
  }

  private static boolean picksRow(SqlCall call) {
    return (nameOf(call).equals("FIRST") || nameOf(call).equals("LAST"))
        && call.operandCount() == 1
        && !call.getOperator().isAggregator();
  }

  /** Its fraction is its last operand so far. */
  private static SqlCall percentile(SqlCall call, SqlNode value, boolean descending) {
    return with(
        call,
        AggregateFunctions.named(nameOf(call)),
        value,
        call.operand(call.operandCount() - 1),
        SqlLiteral.createBoolean(descending, call.getParserPosition()));
  }

  private static SqlCall empty(SqlCall call) {
    throw invalid(nameOf(call) + " needs arguments");
  }

  private static SqlCall unordered(SqlCall call) {
    throw invalid(nameOf(call) + " needs WITHIN GROUP (ORDER BY ...)");
  }

  private static SqlCall pairedMean(SqlCall call, int averaged) {
    SqlNode other = call.operand(1 - averaged);
    SqlNode paired = with(call, SqlStdOperatorTable.IS_NOT_NULL, other);
    SqlNode nothing = SqlLiteral.createNull(call.getParserPosition());
    return with(call, SqlStdOperatorTable.AVG, when(paired, call.operand(averaged), nothing));
  }

  private static SqlCall extract(SqlCall call) {
    String written = unitName(call.operand(0));
    if (written == null) {
      return call;
    }
    SqlNode moment = call.operand(1);
    return switch (UnitNames.usual(written)) {
      case "EPOCH" -> with(call, MomentFunctions.EPOCH, moment);
      case "DOW" ->
          with(
              call,
              SqlStdOperatorTable.MINUS,
              with(call, MomentFunctions.DAYOFWEEK, moment),
              number(1, call));
      default -> with(call, SqlStdOperatorTable.EXTRACT, unit(written, call.operand(0)), moment);
    };
  }

  private static SqlCall round(SqlCall call) {
    if (call.operand(1) instanceof SqlIntervalQualifier unit && unit.timeFrameName != null) {
      call.setOperand(1, unit(unit.timeFrameName, unit));
    }
    return call;
  }

  /** A text that is no number is a pattern, as in PostgreSQL. */
  private static SqlCall substring(SqlCall call) {
    return call.operand(1) instanceof SqlCharStringLiteral text
            && !text.getValueAs(String.class).strip().matches("[+-]?[\\d.]+")
        ? with(call, PatternFunctions.EXTRACT, call.operand(0), text)
        : call;
  }

  private static SqlCall coalesce(SqlCall call) {
    return with(call, SqlStdOperatorTable.COALESCE, call.operand(0), call.operand(1));
  }

  private static @Nullable String unitName(SqlNode unit) {
    if (unit instanceof SqlIntervalQualifier known) {
      return known.timeFrameName == null ? known.timeUnitRange.name() : known.timeFrameName;
    }
    return unit instanceof SqlCharStringLiteral text ? text.getValueAs(String.class) : null;
  }

  private static SqlNode unit(String written, SqlNode original) {
    String name = UnitNames.usual(written);
    TimeUnit known = Enums.getIfPresent(TimeUnit.class, name).orNull();
    if (known != null) {
      return new SqlIntervalQualifier(known, null, original.getParserPosition());
    }
    return original instanceof SqlIntervalQualifier
        ? original
        : new SqlIntervalQualifier(written, original.getParserPosition());
  }

  private static SqlCall when(SqlNode condition, SqlNode then, SqlNode otherwise) {
    SqlParserPos place = SqlParserPos.sum(List.of(condition, then, otherwise));
    return new SqlCase(place, null, SqlNodeList.of(condition), SqlNodeList.of(then), otherwise);
  }

  private static SqlNode number(int value, SqlCall call) {
    return SqlLiteral.createExactNumeric(Integer.toString(value), call.getParserPosition());
  }

  private static SqlCall with(SqlCall original, SqlOperator operator, SqlNode... operands) {
    SqlLiteral quantifier = operator.isAggregator() ? original.getFunctionQuantifier() : null;
    return operator.createCall(quantifier, original.getParserPosition(), operands);
  }

  /** A function of another schema has a name of several parts, and is none of these. */
  private static String nameOf(SqlCall call) {
    return call.getOperator().getNameAsId().toString().toUpperCase(Locale.ROOT);
  }

  private static AuException invalid(String message) {
    return new AuException(Category.INVALID_QUERY, message);
  }
}
