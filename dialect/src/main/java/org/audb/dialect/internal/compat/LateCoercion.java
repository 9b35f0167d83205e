package org.audb.dialect.internal.compat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.logical.LogicalProject;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCallBinding;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.implicit.TypeCoercionImpl;
import org.jspecify.annotations.Nullable;

/**
 * Calcite fits a query to a UNION or IN by writing casts into its select lists. A query that sorts
 * or compares its rows would then do so on the cast values, so here its answer is cast instead.
 */
public final class LateCoercion extends TypeCoercionImpl {
  private final IdentityHashMap<SqlNode, Map<Integer, RelDataType>> casts = new IdentityHashMap<>();

  public LateCoercion(RelDataTypeFactory types, SqlValidator owner) {
    super(types, owner);
  }

  @Override
  public boolean rowTypeCoercion(
      @Nullable SqlValidatorScope scope, SqlNode query, int column, RelDataType target) {
    boolean comparesRows =
        query instanceof SqlSelect select
            ? select.hasOrderBy() || select.isDistinct()
            : query.isA(SqlKind.SET_QUERY) || query.getKind() == SqlKind.WITH;
    if (!comparesRows) {
      return super.rowTypeCoercion(scope, query, column, target);
    }
    RelDataType row = validator.getValidatedNodeType(query);
    List<RelDataType> types = new ArrayList<>(RelOptUtil.getFieldTypeList(row));
    RelDataType cast = withNullsOf(types.get(column), target);
    if (cast.equals(types.set(column, cast))) {
      return false;
    }
    casts.computeIfAbsent(query, key -> new HashMap<>()).put(column, cast);
    updateInferredType(query, factory.createStructType(types, row.getFieldNames()));
    return true;
  }

  /** Calcite would take any literal but 0 for TRUE, while a column equals it only at 1. */
  @Override
  protected boolean booleanEquality(SqlCallBinding binding, RelDataType left, RelDataType right) {
    int truth = SqlTypeUtil.isBoolean(left) ? 0 : 1;
    if (!SqlTypeUtil.isBoolean(truth == 0 ? left : right)
        || !SqlTypeUtil.isNumeric(truth == 0 ? right : left)) {
      return false;
    }
    RelDataType whole = factory.createSqlType(SqlTypeName.INTEGER);
    return coerceOperandType(binding.getScope(), binding.getCall(), truth, whole);
  }

  private RelDataType withNullsOf(RelDataType original, RelDataType target) {
    return factory.createTypeWithNullability(target, original.isNullable());
  }

  /** The plan of a query, with the casts that were put off for it. */
  RelRoot finish(SqlNode query, RelRoot plan) {
    Map<Integer, RelDataType> targets = casts.get(query);
    if (targets == null) {
      return plan;
    }
    RelNode rows = plan.project();
    RexBuilder rex = rows.getCluster().getRexBuilder();
    List<RexNode> columns = new ArrayList<>(rex.identityProjects(rows.getRowType()));
    targets.forEach(
        (column, type) -> {
          RexNode value = columns.get(column);
          RelDataType target = withNullsOf(value.getType(), type);
          columns.set(column, rex.ensureType(target, value, false));
        });
    List<String> names = rows.getRowType().getFieldNames();
    return RelRoot.of(LogicalProject.create(rows, List.of(), columns, names, Set.of()), plan.kind);
  }
}
