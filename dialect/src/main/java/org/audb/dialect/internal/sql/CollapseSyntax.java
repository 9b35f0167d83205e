package org.audb.dialect.internal.sql;

import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.logical.Sampling;
import org.jspecify.annotations.Nullable;

/**
 * How {@code BOUNDS(q)} and its siblings look in a parse tree. Calcite's validator takes no new
 * kind of FROM item, so they are {@code SELECT * FROM (q)} under an alias that has no position.
 */
final class CollapseSyntax {
  private CollapseSyntax() {}

  /** Null for any other SELECT. */
  static @Nullable Mode modeOf(SqlSelect select) {
    return markOf(select, Mode.values());
  }

  /** Null for a SELECT that is neither WORLDS nor CHANCES. */
  static Sampling.@Nullable Form samplingOf(SqlSelect select) {
    return markOf(select, Sampling.Form.values());
  }

  private static <E extends Enum<E>> @Nullable E markOf(SqlSelect select, E[] marks) {
    if (select.getFrom() instanceof SqlCall from && from.getKind() == SqlKind.AS) {
      SqlIdentifier alias = from.operand(1);
      for (E mark : marks) {
        if (alias.getParserPosition().getLineNum() == 0 && alias.names.contains(mark.name())) {
          return mark;
        }
      }
    }
    return null;
  }

  /** The name of the form that a SELECT stands for; null for an ordinary one. */
  static @Nullable Enum<?> formOf(SqlSelect select) {
    Mode mode = modeOf(select);
    return mode == null ? samplingOf(select) : mode;
  }

  static SqlNode queryOf(SqlSelect collapse) {
    return ((SqlCall) Objects.requireNonNull(collapse.getFrom())).operand(0);
  }
}
