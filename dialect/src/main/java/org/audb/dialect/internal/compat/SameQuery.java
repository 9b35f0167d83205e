package org.audb.dialect.internal.compat;

import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.jspecify.annotations.Nullable;

/** Searches an expression but not its subqueries, which Calcite's searches enter. */
public final class SameQuery {
  private SameQuery() {}

  public static boolean has(@Nullable SqlNode node, Predicate<SqlNode> test) {
    if (node == null) {
      return false;
    }
    return test.test(node)
        || (!node.isA(SqlKind.QUERY) && parts(node).anyMatch(part -> has(part, test)));
  }

  public static boolean hasWindow(@Nullable SqlNode node) {
    return has(node, part -> part.getKind() == SqlKind.OVER);
  }

  /** Whether an aggregate or a window function is called. */
  public static boolean aggregates(SqlNode node) {
    return has(node, part -> part instanceof SqlCall call && call.getOperator().isAggregator());
  }

  /** The operands of a call, or the items of a list. */
  public static Stream<SqlNode> parts(SqlNode node) {
    if (node instanceof SqlCall call) {
      return call.getOperandList().stream().filter(Objects::nonNull);
    }
    return node instanceof SqlNodeList list ? list.stream() : Stream.empty();
  }
}
