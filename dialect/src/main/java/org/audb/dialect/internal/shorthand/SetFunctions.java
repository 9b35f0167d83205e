package org.audb.dialect.internal.shorthand;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.SameQuery;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;
import org.jspecify.annotations.Nullable;

/** Moves an UNNEST or GENERATE_SERIES from the select list to the end of FROM. */
public final class SetFunctions extends SqlShuttle {
  private static final String TABLE = "$set";
  private static final String COLUMN = "$member";

  private final List<SqlCall> calls = new ArrayList<>();

  private SetFunctions() {}

  /**
   * Changes a SELECT in place, once its aggregates are known as such. The new item of FROM goes
   * through the rewrite that the others have had.
   */
  public static void moveToFrom(SqlSelect select, UnaryOperator<SqlNode> rewrite) {
    SqlNodeList written = select.getSelectList();
    if (!SameQuery.has(written, SetFunctions::givesRows)) {
      return;
    }
    SetFunctions finder = new SetFunctions();
    SqlNodeList items = new SqlNodeList(written.getParserPosition());
    written.forEach(item -> items.add(finder.replaceIn(item)));

    SqlCall call = finder.calls.get(0);
    if (finder.calls.size() > 1
        || Form.DISTINCT_ON.matches(Util.last(written))
        || select.getGroup() != null
        || select.getHaving() != null
        || select.getQualify() != null
        || SameQuery.aggregates(written)) {
      throw new Refusal(
          Category.UNSUPPORTED,
          nameOf(call).toUpperCase(Locale.ROOT)
              + " in a select list cannot stand beside another, groups, windows or DISTINCT ON;"
              + " put it in FROM",
          call);
    }
    select.setSelectList(items);
    select.setFrom(after(select.getFrom(), rewrite.apply(asTable(call))));
  }

  private SqlNode replaceIn(SqlNode item) {
    SqlParserPos place = item.getParserPosition();
    SqlNode replaced = Objects.requireNonNull(item.accept(this));
    if (givesRows(item)) {
      return SqlValidatorUtil.addAlias(replaced, nameOf((SqlCall) item));
    }
    SqlCall star =
        item instanceof SqlIdentifier name && name.isStar()
            ? Form.STAR.of(
                place, List.of(item, new SqlNodeList(place), SqlNodeList.EMPTY, SqlNodeList.EMPTY))
            : Form.STAR.match(replaced);
    if (star == null || star.<SqlIdentifier>operand(0).names.size() > 1) {
      return replaced;
    }
    star.<SqlNodeList>operand(1).add(new SqlIdentifier(COLUMN, place));
    return star;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (givesRows(call)) {
      calls.add(call);
      return new SqlIdentifier(List.of(TABLE, COLUMN), call.getParserPosition());
    }
    return call.isA(SqlKind.QUERY) ? call : super.visit(call);
  }

  private static boolean givesRows(SqlNode node) {
    return node instanceof SqlCall call
        && call.getOperator() instanceof SqlUnresolvedFunction
        && nameOf(call).matches("unnest|generate_series");
  }

  private static String nameOf(SqlCall call) {
    return call.getOperator().getName().toLowerCase(Locale.ROOT);
  }

  private static SqlNode asTable(SqlCall call) {
    SqlParserPos place = call.getParserPosition();
    SqlNode table =
        nameOf(call).equals("unnest")
            ? SqlStdOperatorTable.UNNEST.createCall(place, call.getOperandList())
            : SqlStdOperatorTable.COLLECTION_TABLE.createCall(place, call);
    return SqlStdOperatorTable.AS.createCall(
        place, table, new SqlIdentifier(TABLE, place), new SqlIdentifier(COLUMN, place));
  }

  private static SqlNode after(@Nullable SqlNode from, SqlNode table) {
    SqlParserPos place = table.getParserPosition();
    return from == null
        ? table
        : new SqlJoin(
            place,
            from,
            SqlLiteral.createBoolean(false, place),
            JoinType.COMMA.symbol(place),
            table,
            JoinConditionType.NONE.symbol(place),
            null);
  }
}
