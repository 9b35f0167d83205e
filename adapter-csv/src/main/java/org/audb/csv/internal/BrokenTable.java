package org.audb.csv.internal;

import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.catalog.RelationTable;

/** Holds a name whose file is at fault, so that only the queries that use it fail. */
final class BrokenTable extends RelationTable {
  private final AuException fault;

  BrokenTable(AuException fault) {
    this.fault = fault;
  }

  @Override
  public NamedRelation load() {
    throw fault;
  }
}
