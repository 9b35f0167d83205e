package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.util.SqlShuttle;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.jspecify.annotations.Nullable;

/**
 * Ties the names inside aggregate and window calls to the columns of FROM. In {@code SELECT SUM(x)
 * AS x ... ORDER BY SUM(x)}, Calcite would take the last {@code x} for the alias.
 */
final class ColumnsFirst extends SqlShuttle {
  private final SqlValidatorScope from;

  private boolean inAggregate;

  ColumnsFirst(SqlValidatorScope from) {
    this.from = from;
  }

  @Override
  public @Nullable SqlNode visit(SqlCall call) {
    if (call.isA(SqlKind.QUERY) || call.getKind() == SqlKind.SCALAR_QUERY) {
      return call;
    }
    boolean outer = inAggregate;

    inAggregate |=
        call.getKind() == SqlKind.OVER || call.getKind() == SqlKind.FILTER || isAggregate(call);
    SqlNode result = super.visit(call);
    inAggregate = outer;
    return result;
  }

  @Override
  public SqlNode visit(SqlIdentifier name) {
    boolean column =
        inAggregate
            && name.isSimple()
            && from.findQualifyingTableNames(
                        name.getSimple(),
                        name,
                        from.getValidator().getCatalogReader().nameMatcher())
                    .size()
                == 1;
    return column ? from.fullyQualify(name).identifier : name;
  }

  private boolean isAggregate(SqlCall call) {
    SqlValidator validator = from.getValidator();
    List<SqlOperator> found = new ArrayList<>(List.of(call.getOperator()));
    validator
        .getOperatorTable()
        .lookupOperatorOverloads(
            call.getOperator().getNameAsId(),
            null,
            SqlSyntax.FUNCTION,
            found,
            validator.getCatalogReader().nameMatcher());
    return found.stream().anyMatch(SqlOperator::isAggregator);
  }
}
