package org.audb.database.internal.rewrite.sql;

import java.util.List;

/** What the first step of some rows reads. Its columns are {@link Expr.TableColumn}s. */
sealed interface FromItem {
  /** A stored table, by its qualified name. */
  record NamedTable(List<String> path) implements FromItem {}

  /** Constant rows, whose columns are called {@code c0}, {@code c1} and so on. */
  record ConstantRows(List<List<Expr>> rows) implements FromItem {}
}
