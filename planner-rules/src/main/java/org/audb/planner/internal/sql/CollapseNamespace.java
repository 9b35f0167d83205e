package org.audb.planner.internal.sql;

import java.util.Objects;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SqlMonotonicity;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.planner.internal.certainty.Certainty;
import org.audb.planner.internal.rel.UncertainCollapse;
import org.audb.planner.internal.rel.UncertainCollapse.Mode;
import org.audb.planner.internal.type.RowTypes;
import org.jspecify.annotations.Nullable;

/** The columns of {@code BOUNDS(q)} or a sibling, which only the plan of {@code q} can tell. */
final class CollapseNamespace extends SelectNamespace {
  private final DialectValidator owner;
  private final Mode mode;
  private final SqlNode query;
  private @Nullable Heading heading;

  CollapseNamespace(DialectValidator owner, SqlSelect select, SqlNode enclosing, Mode mode) {
    super(owner, select, enclosing);
    this.owner = owner;
    this.mode = mode;
    this.query = CollapseSyntax.queryOf(select);
  }

  @Override
  public RelDataType validateImpl(RelDataType target) {
    owner.validateQuery(query, owner.getFromScope(getNode()), owner.getUnknownType());
    RelNode plan = owner.newConverter().convertNested(query);
    if (!RelOptUtil.getVariablesUsed(plan).isEmpty()) {
      throw new AuException(
          Category.UNSUPPORTED, mode + "(...) cannot refer to a column of an outer query");
    }
    RelDataType logical = owner.rowTypeOf(query, plan);
    heading = Certainty.of(plan).toHeading(logical, SqlToRelConverter.isOrdered(query));
    ResultForm form = mode == Mode.BOUNDS ? ResultForm.BOUNDS : ResultForm.GUESS;
    return RowTypes.of(owner.getTypeFactory(), ResultLayout.fields(heading, form), logical);
  }

  @Override
  public SqlMonotonicity getMonotonicity(String column) {
    return SqlMonotonicity.NOT_MONOTONIC;
  }

  RelNode convert(DialectConverter converter) {
    RelDataType type = getRowType();
    return new UncertainCollapse(
        converter.convertNested(query), mode, Objects.requireNonNull(heading), type);
  }
}
