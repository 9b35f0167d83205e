package org.audb.dialect.internal.shorthand;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.CorrectedValidator;
import org.audb.dialect.internal.compat.SameQuery;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;

/** Writes out GROUP BY ALL and ORDER BY ALL. */
public final class AllColumns {
  private AllColumns() {}

  /**
   * Groups by the selected items that read a column and hold no aggregate or window. Constants stay
   * out, so that an aggregate beside one still gives a row for no input.
   */
  public static void group(SqlSelect select, SelectScope from) {
    SqlNodeList written = select.getGroup();
    if (written == null || written.stream().noneMatch(Form.ALL_COLUMNS::matches)) {
      return;
    }
    SqlNodeList keys = new SqlNodeList(written.getParserPosition());
    for (SqlNode item : select.getSelectList()) {
      SqlNode value = SqlUtil.stripAs(item);
      if (!SameQuery.aggregates(value) && reads(value, from, from)) {
        keys.add(value);
      }
    }
    if (keys.isEmpty()) {
      keys.add(new SqlNodeList(written.getParserPosition()));
    }
    select.setGroupBy(keys);
  }

  /** The keys, with ALL as the ordinal of each column. */
  public static List<SqlNode> order(List<SqlNode> keys, int columns) {
    List<SqlNode> all = new ArrayList<>();
    for (SqlNode key : keys) {
      if (Form.ALL_COLUMNS.matches(CorrectedValidator.bare(key))) {
        IntStream.rangeClosed(1, columns).forEach(ordinal -> all.add(numbered(key, ordinal)));
      } else {
        all.add(key);
      }
    }
    return all;
  }

  /** Fails on an ALL that is left, as in the ORDER BY of a window. */
  public static void refuse(SqlNode node) {
    if (Form.ALL_COLUMNS.matches(node)) {
      throw new Refusal(
          Category.INVALID_QUERY,
          "ALL stands alone after the GROUP BY or ORDER BY of a query",
          node);
    }
  }

  private static SqlNode numbered(SqlNode key, int ordinal) {
    SqlParserPos place = key.getParserPosition();
    SqlCall call = (SqlCall) key;
    return Form.ALL_COLUMNS.matches(key)
        ? SqlLiteral.createExactNumeric(Integer.toString(ordinal), place)
        : call.getOperator().createCall(place, numbered(call.operand(0), ordinal));
  }

  /** Whether a node, whose names mean what they do in a scope, reads a table of FROM. */
  private static boolean reads(SqlNode node, SqlValidatorScope scope, SelectScope from) {
    if (node instanceof SqlIdentifier name) {
      try {
        return !name.isStar() && from.getChildren().contains(scope.fullyQualify(name).namespace);
      } catch (CalciteContextException e) {
        // It is a column of USING, or no column at all, which validation will say.
        return from.getChildren().stream().anyMatch(table -> table.field(name.toString()) != null);
      }
    }
    SqlValidatorScope inner =
        node instanceof SqlSelect query ? scope.getValidator().getWhereScope(query) : scope;
    return SameQuery.parts(node).anyMatch(part -> reads(part, inner, from));
  }
}
