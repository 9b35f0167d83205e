package org.audb.dialect.internal.sql;

import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlValidatorImpl;

/** The columns of a SELECT. */
class QueryNamespace extends SelectNamespace {
  QueryNamespace(SqlValidatorImpl validator, SqlSelect select, SqlNode enclosing) {
    super(validator, select, enclosing);
  }

  /** Only streams need this, and Calcite takes exponential time over nested queries to find it. */
  @Override
  public SqlMonotonicity getMonotonicity(String column) {
    return SqlMonotonicity.NOT_MONOTONIC;
  }
}
