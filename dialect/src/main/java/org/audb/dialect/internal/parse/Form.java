package org.audb.dialect.internal.parse;

import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlInternalOperator;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.jspecify.annotations.Nullable;

/** The nodes of a parse tree that Calcite has no class for. The grammar makes them by name. */
public enum Form {
  /** The ALL of GROUP BY ALL and ORDER BY ALL. */
  ALL_COLUMNS,
  /** Holds the list of keys. */
  DISTINCT_ON,
  /** Holds a star, and the lists of its EXCLUDE, REPLACE and RENAME. */
  STAR,
  /** Holds the count of a FETCH. */
  WITH_TIES,
  /** Holds the names that a semi or anti join compares; none if it is NATURAL. */
  COMMON_COLUMNS,
  /** Holds the name of a schema, or nothing. */
  SHOW_TABLES,
  /** Holds a query. */
  DESCRIBE;

  public SqlCall of(SqlParserPos place, List<? extends SqlNode> operands) {
    return new InternalCall(name(), null, null).createCall(place, operands);
  }

  /** The node as a call of this form; null if it is anything else. */
  public @Nullable SqlCall match(@Nullable SqlNode node) {
    return node instanceof SqlCall call
            && call.getOperator() instanceof SqlInternalOperator operator
            && operator.getName().equals(name())
        ? call
        : null;
  }

  public boolean matches(@Nullable SqlNode node) {
    return match(node) != null;
  }
}
