package org.audb.dialect.internal.compat;

import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql.validate.SqlValidatorImpl;

/** The columns of a SELECT, without the search for monotonic ones. */
public class QueryNamespace extends SelectNamespace {
  public QueryNamespace(SqlValidatorImpl validator, SqlSelect select, SqlNode enclosing) {
    super(validator, select, enclosing);
  }

  /** Only streams need this, and Calcite takes exponential time over nested queries to find it. */
  @Override
  public SqlMonotonicity getMonotonicity(String column) {
    return SqlMonotonicity.NOT_MONOTONIC;
  }
}
