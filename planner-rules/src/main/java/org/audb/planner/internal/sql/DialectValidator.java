package org.audb.planner.internal.sql;

import java.util.List;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.audb.planner.internal.rel.UncertainCollapse.Mode;
import org.audb.planner.internal.window.OverCalls;

/** Validates one statement against the logical schema. */
final class DialectValidator extends SqlValidatorImpl {
  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withConformance(DialectConformance.INSTANCE)
          .withDefaultNullCollation(NullCollation.HIGH)
          .withIdentifierExpansion(true);

  private final Translator translator;
  private final CalciteCatalogReader catalog;

  DialectValidator(Translator translator, CalciteCatalogReader catalog) {
    super(
        SqlOperatorTables.chain(DialectOperators.INSTANCE, catalog),
        catalog,
        catalog.getTypeFactory(),
        CONFIG);
    this.translator = translator;
    this.catalog = catalog;
  }

  DialectConverter newConverter() {
    return new DialectConverter(translator, this, catalog);
  }

  /** The types that the plan of a query has, under the names that the query gives them. */
  RelDataType rowTypeOf(SqlNode query, RelNode plan) {
    List<String> names = getValidatedNodeType(query).getFieldNames();
    return typeFactory.createStructType(RelOptUtil.getFieldTypeList(plan.getRowType()), names);
  }

  @Override
  protected SelectNamespace createSelectNamespace(SqlSelect select, SqlNode enclosing) {
    Mode mode = CollapseSyntax.modeOf(select);
    return mode == null
        ? super.createSelectNamespace(select, enclosing)
        : new CollapseNamespace(this, select, enclosing, mode);
  }

  @Override
  public void validateCall(SqlCall call, SqlValidatorScope scope) {
    if (call.getKind() != SqlKind.OVER || !OverCalls.validate(call, scope)) {
      super.validateCall(call, scope);
    }
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    if (node.getKind() == SqlKind.OVER && getValidatedNodeTypeIfKnown(node) == null) {
      RelDataType type = OverCalls.deriveType((SqlCall) node, scope);
      if (type != null) {
        setValidatedNodeType(node, type);
      }
    }
    return super.deriveType(scope, node);
  }
}
