package org.audb.dialect.internal.compat;

import java.util.Set;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.JoinType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlUtil;
import org.jspecify.annotations.Nullable;

/** In FROM, JOIN binds more tightly than a comma, but Calcite reads both from left to right. */
final class CommaJoins {
  private CommaJoins() {}

  /** Regroups {@code (a, b) JOIN c} as {@code a, (b JOIN c)} where the two differ. */
  static SqlNode regroup(SqlNode from) {
    if (!(from instanceof SqlJoin join)) {
      return from;
    }
    join.setLeft(regroup(join.getLeft()));
    boolean byName = join.isNatural() || join.getConditionType() == JoinConditionType.USING;
    boolean differs = join.getJoinType().generatesNullsOnLeft() || (byName && !hasLateral(join));
    SqlJoin comma = differs ? liftComma(join) : null;
    return comma == null ? join : comma;
  }

  /** Calcite lets such an item see only the tables of its own group. */
  private static boolean hasLateral(SqlNode from) {
    return from instanceof SqlJoin join
        ? hasLateral(join.getLeft()) || hasLateral(join.getRight())
        : SqlUtil.stripAs(from).isA(Set.of(SqlKind.LATERAL, SqlKind.UNNEST));
  }

  /** Moves the last comma above the joins that follow it. Null if there is none. */
  private static @Nullable SqlJoin liftComma(SqlJoin join) {
    if (join.getJoinType() == JoinType.COMMA) {
      return join;
    }
    SqlJoin comma = join.getLeft() instanceof SqlJoin left ? liftComma(left) : null;
    if (comma != null) {
      join.setLeft(comma.getRight());
      comma.setRight(join);
    }
    return comma;
  }
}
