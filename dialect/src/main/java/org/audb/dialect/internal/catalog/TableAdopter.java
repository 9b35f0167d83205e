package org.audb.dialect.internal.catalog;

import org.apache.calcite.schema.Table;

/**
 * Reads the tables of another Calcite adapter as AU tables. Adopters are found through {@link
 * java.util.ServiceLoader}, since they live in modules that come after this one.
 */
public interface TableAdopter {
  /** The table as one of ours, or unchanged if it is of another kind. */
  Table adopt(Table table);
}
