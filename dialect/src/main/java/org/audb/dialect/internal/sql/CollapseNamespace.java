package org.audb.dialect.internal.sql;

import java.util.List;
import java.util.Map;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.compat.QueryNamespace;
import org.audb.dialect.internal.logical.Collapse.Mode;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Sampling;
import org.audb.dialect.internal.shorthand.RankedRows;
import org.audb.dialect.internal.worlds.WorldTables;

/** The columns of {@code BOUNDS(q)} or a sibling, which only the plan of {@code q} can tell. */
final class CollapseNamespace extends QueryNamespace {
  private final DialectValidator owner;
  private final Enum<?> form;
  private final SqlNode query;

  CollapseNamespace(DialectValidator owner, SqlSelect select, SqlNode enclosing, Enum<?> form) {
    super(owner, select, enclosing);
    this.owner = owner;
    this.form = form;
    this.query = CollapseSyntax.queryOf(select);
  }

  @Override
  public RelDataType validateImpl(RelDataType target) {
    owner.validateQuery(query, owner.getFromScope(getNode()), owner.getUnknownType());
    RelNode plan = convert(owner.newConverter());
    if (!RelOptUtil.getVariablesUsed(plan).isEmpty()) {
      throw new AuException(
          Category.UNSUPPORTED, form + "(...) cannot refer to a column of an outer query");
    }
    return plan.getRowType();
  }

  RelNode convert(DialectConverter converter) {
    RelNode plan = converter.convertNested(query);
    boolean ordered = RankedRows.isOrdered(query);
    RelDataType row = owner.rowTypeOf(query, plan);
    if (form instanceof Sampling.Form sampling) {
      Map<String, RexNode> options =
          SamplingOptions.of(form.name(), getNode(), owner.parameters(), Logical.rex(plan));
      return WorldTables.of(
          sampling, options, plan, SqlValidatorUtil.uniquify(row.getFieldNames(), false), ordered);
    }
    return new LogicalQuery(plan, row, ordered, List.of(), null).collapse((Mode) form).plan();
  }
}
