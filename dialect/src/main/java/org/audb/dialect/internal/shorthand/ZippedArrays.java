package org.audb.dialect.internal.shorthand;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUnnestOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.SqlShuttle;
import org.audb.dialect.internal.parse.DialectParser;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code UNNEST(a, b)} as a query that pairs the items by place, and pads the shorter array
 * with NULLs. Calcite would give every pair.
 */
public final class ZippedArrays {
  private ZippedArrays() {}

  /** Any other node is returned as it is. */
  public static @Nullable SqlNode rewrite(@Nullable SqlNode node) {
    if (!(node instanceof SqlCall call)
        || !(call.getOperator() instanceof SqlUnnestOperator unnest)
        || call.operandCount() < 2) {
      return node;
    }
    List<SqlNode> arrays = call.getOperandList();
    String sql =
        "SELECT "
            + each(arrays, "a#[CAST(i AS INTEGER)]")
            + (unnest.withOrdinality ? ", CAST(i AS INTEGER) AS \"ORDINALITY\"" : "")
            + " FROM (SELECT "
            + each(arrays, "? AS a#")
            + "), GENERATE_SERIES(1, GREATEST("
            + each(arrays, "COALESCE(CARDINALITY(a#), 0)")
            + ")) AS i";
    SqlNode query =
        DialectParser.parseAt(call.getParserPosition(), sql)
            .accept(
                new SqlShuttle() {
                  @Override
                  public SqlNode visit(SqlDynamicParam hole) {
                    return arrays.get(hole.getIndex());
                  }
                });
    return SqlStdOperatorTable.LATERAL.createCall(
        call.getParserPosition(), Objects.requireNonNull(query));
  }

  /** A list of the text once for each array, with its number in place of {@code #}. */
  private static String each(List<SqlNode> arrays, String text) {
    return IntStream.range(0, arrays.size())
        .mapToObj(number -> text.replace("#", Integer.toString(number)))
        .collect(Collectors.joining(", "));
  }
}
