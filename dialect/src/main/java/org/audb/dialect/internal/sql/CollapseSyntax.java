package org.audb.dialect.internal.sql;

import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.jspecify.annotations.Nullable;

/**
 * How {@code BOUNDS(q)} and its siblings look in a parse tree. Calcite's validator takes no new
 * kind of FROM item, so they are {@code SELECT * FROM (q)} under an alias that has no position.
 */
final class CollapseSyntax {
  private CollapseSyntax() {}

  /** Null for any other SELECT. */
  static @Nullable Mode modeOf(SqlSelect select) {
    if (select.getFrom() instanceof SqlCall from && from.getKind() == SqlKind.AS) {
      SqlIdentifier alias = from.operand(1);
      for (Mode mode : Mode.values()) {
        if (alias.getParserPosition().getLineNum() == 0 && alias.names.contains(mode.name())) {
          return mode;
        }
      }
    }
    return null;
  }

  static SqlNode queryOf(SqlSelect collapse) {
    return ((SqlCall) Objects.requireNonNull(collapse.getFrom())).operand(0);
  }
}
