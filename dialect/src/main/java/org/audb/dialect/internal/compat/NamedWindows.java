package org.audb.dialect.internal.compat;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.util.Static;
import org.jspecify.annotations.Nullable;

/**
 * Writes out each named window where it is used, and drops the WINDOW clause. Calcite would lose
 * the frame of {@code (w ROWS ...)}, take a name in ORDER BY for a column, and mind its case.
 */
final class NamedWindows extends SqlBasicVisitor<@Nullable Void> {
  private static final int PARTITION = 2;
  private static final int ORDER = 3;

  private final Map<String, SqlWindow> windows = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private NamedWindows(SqlSelect select) {
    for (SqlNode node : select.getWindowList()) {
      SqlWindow window = (SqlWindow) node;
      SqlIdentifier name = Objects.requireNonNull(window.getDeclName());
      if (windows.put(name.getSimple(), writeOut(window)) != null) {
        throw SqlUtil.newContextException(
            name.getParserPosition(), Static.RESOURCE.duplicateWindowName());
      }
    }
  }

  /** Changes a SELECT, or the ORDER BY around one, in place; the ORDER BY must come first. */
  static void writeOutIn(@Nullable SqlNode node) {
    if (node instanceof SqlOrderBy order) {
      SqlNode query = order.query instanceof SqlWith with ? with.body : order.query;
      if (query instanceof SqlSelect select) {
        order.orderList.accept(new NamedWindows(select));
      }
    } else if (node instanceof SqlSelect select) {
      NamedWindows named = new NamedWindows(select);
      select.getSelectList().accept(named);
      SqlNode qualify = select.getQualify();
      if (qualify != null) {
        qualify.accept(named);
      }
      if (!select.getWindowList().isEmpty()) {
        select.getWindowList().clear();
      }
    }
  }

  @Override
  public @Nullable Void visit(SqlCall call) {
    if (call.getKind() == SqlKind.OVER) {
      SqlNode window = call.operand(1);
      call.setOperand(
          1, writeOut(window instanceof SqlIdentifier name ? find(name) : (SqlWindow) window));
    }
    return call.isA(SqlKind.QUERY) ? null : super.visit(call);
  }

  /**
   * A copy without names. It takes from the window it builds on whatever it does not say itself.
   */
  private SqlWindow writeOut(SqlWindow window) {
    SqlIdentifier baseName = window.getRefName();
    SqlWindow base = baseName == null ? window : find(baseName);
    boolean framed = window.getLowerBound() != null || window.getUpperBound() != null;
    @Nullable SqlNode[] parts = (framed ? window : base).getOperandList().toArray(new SqlNode[0]);
    parts[0] = null;
    parts[1] = null;
    parts[PARTITION] = either(window.getPartitionList(), base.getPartitionList());
    parts[ORDER] = either(window.getOrderList(), base.getOrderList());
    return (SqlWindow) window.getOperator().createCall(window.getParserPosition(), parts);
  }

  private SqlWindow find(SqlIdentifier name) {
    SqlWindow window = windows.get(name.getSimple());
    if (window == null) {
      throw SqlUtil.newContextException(
          name.getParserPosition(), Static.RESOURCE.windowNotFound(name.getSimple()));
    }
    return window;
  }

  private static SqlNodeList either(SqlNodeList own, SqlNodeList inherited) {
    if (!own.isEmpty() && !inherited.isEmpty() && !own.equals(inherited)) {
      throw SqlUtil.newContextException(
          own.getParserPosition(), Static.RESOURCE.cannotOverrideWindowAttribute());
    }
    return SqlNode.clone(own.isEmpty() ? inherited : own);
  }
}
