package org.audb.dialect.internal.sql;

import java.util.List;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.logical.Collapse.Mode;

/** The columns of {@code BOUNDS(q)} or a sibling, which only the plan of {@code q} can tell. */
final class CollapseNamespace extends QueryNamespace {
  private final DialectValidator owner;
  private final Mode mode;
  private final SqlNode query;

  CollapseNamespace(DialectValidator owner, SqlSelect select, SqlNode enclosing, Mode mode) {
    super(owner, select, enclosing);
    this.owner = owner;
    this.mode = mode;
    this.query = CollapseSyntax.queryOf(select);
  }

  @Override
  public RelDataType validateImpl(RelDataType target) {
    owner.validateQuery(query, owner.getFromScope(getNode()), owner.getUnknownType());
    RelNode plan = convert(owner.newConverter());
    if (!RelOptUtil.getVariablesUsed(plan).isEmpty()) {
      throw new AuException(
          Category.UNSUPPORTED, mode + "(...) cannot refer to a column of an outer query");
    }
    return plan.getRowType();
  }

  RelNode convert(DialectConverter converter) {
    RelNode plan = converter.convertNested(query);
    boolean ordered = SqlToRelConverter.isOrdered(query);
    return new LogicalQuery(plan, owner.rowTypeOf(query, plan), ordered, List.of(), null)
        .collapse(mode)
        .plan();
  }
}
