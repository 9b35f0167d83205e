package org.audb.dialect.internal.catalog;

import java.util.function.Function;
import org.apache.calcite.schema.TableMacro;
import org.apache.calcite.schema.TranslatableTable;

/** A table macro whose result is a view in the dialect. */
public interface ViewMacro extends TableMacro {
  /** The same macro, giving another table in place of each view. */
  TableMacro expandedBy(Function<ViewDefinition, TranslatableTable> expansion);
}
