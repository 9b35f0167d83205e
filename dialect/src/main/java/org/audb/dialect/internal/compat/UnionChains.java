package org.audb.dialect.internal.compat;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** Regroups a long chain of unions, which would take quadratic time to validate and to run. */
final class UnionChains {
  private static final int LONG_CHAIN = 32;

  private UnionChains() {}

  /** A balanced tree of the same queries in the same order; any other node is returned as it is. */
  static @Nullable SqlNode balance(@Nullable SqlNode node) {
    if (!(node instanceof SqlCall top) || top.getKind() != SqlKind.UNION) {
      return node;
    }
    List<SqlNode> queries = new ArrayList<>();
    SqlNode rest = top;
    while (rest instanceof SqlCall call && call.getOperator().equals(top.getOperator())) {
      queries.add(call.operand(1));
      rest = call.operand(0);
    }
    queries.add(rest);
    return queries.size() < LONG_CHAIN ? top : tree(top.getOperator(), Lists.reverse(queries));
  }

  private static SqlNode tree(SqlOperator union, List<SqlNode> queries) {
    if (queries.size() == 1) {
      return queries.get(0);
    }
    int middle = queries.size() / 2;
    SqlNode left = tree(union, queries.subList(0, middle));
    SqlNode right = tree(union, queries.subList(middle, queries.size()));
    return union.createCall(SqlParserPos.sum(List.of(left, right)), left, right);
  }
}
