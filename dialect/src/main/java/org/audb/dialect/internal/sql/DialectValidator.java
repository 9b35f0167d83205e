package org.audb.dialect.internal.sql;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDynamicParam;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.type.SqlTypeCoercionRule;
import org.apache.calcite.sql.type.SqlTypeMappingRule;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SelectNamespace;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.audb.dialect.internal.compat.CorrectedValidator;
import org.audb.dialect.internal.compat.Culprit;
import org.audb.dialect.internal.compat.LateCoercion;
import org.audb.dialect.internal.compat.OuterConstants;
import org.audb.dialect.internal.compat.ParameterTypes;
import org.audb.dialect.internal.compat.QueryNamespace;
import org.audb.dialect.internal.function.DateArithmetic;
import org.audb.dialect.internal.function.DateOperator;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.function.FunctionSpellings;
import org.audb.dialect.internal.parse.DialectConformance;
import org.audb.dialect.internal.shorthand.Aliases;
import org.audb.dialect.internal.shorthand.AllColumns;
import org.audb.dialect.internal.shorthand.OpenDecimal;
import org.audb.dialect.internal.shorthand.RankedRows;
import org.audb.dialect.internal.shorthand.SemiJoins;
import org.audb.dialect.internal.shorthand.SeriesTables;
import org.audb.dialect.internal.shorthand.SetFunctions;
import org.audb.dialect.internal.shorthand.Stars;
import org.audb.dialect.internal.shorthand.Synonyms;
import org.audb.dialect.internal.shorthand.ZippedArrays;
import org.jspecify.annotations.Nullable;

/** Validates one statement against the logical schema. */
final class DialectValidator extends CorrectedValidator {
  private static final SqlValidator.Config CONFIG =
      SqlValidator.Config.DEFAULT
          .withConformance(DialectConformance.INSTANCE)
          .withDefaultNullCollation(NullCollation.HIGH)
          .withTypeCoercionFactory(LateCoercion::new)
          .withIdentifierExpansion(true);

  private static final SqlTypeMappingRule CASTS = withBooleansAsIntegers();

  private final Translator translator;
  private final ParameterTypes parameters;

  private final CalciteCatalogReader catalog;
  private final Culprit culprit = new Culprit();
  private final Set<String> columnNames = new LinkedHashSet<>();

  DialectValidator(Translator translator, CalciteCatalogReader catalog) {
    super(SqlOperatorTables.chain(DialectOperators.INSTANCE, catalog), catalog, CONFIG);
    this.translator = translator;
    this.catalog = catalog;
    this.parameters = new ParameterTypes(catalog.getTypeFactory());
  }

  /** Calcite's lenient rules allow this cast too, but lose those of intervals. */
  private static SqlTypeMappingRule withBooleansAsIntegers() {
    Map<SqlTypeName, ImmutableSet<SqlTypeName>> sources =
        new HashMap<>(SqlTypeCoercionRule.instance().getTypeMapping());
    for (SqlTypeName integer : SqlTypeName.INT_TYPES) {
      sources.merge(
          integer,
          ImmutableSet.of(SqlTypeName.BOOLEAN),
          (a, b) -> Sets.union(a, b).immutableCopy());
    }
    return SqlTypeCoercionRule.instance(sources);
  }

  @Override
  public SqlTypeMappingRule getTypeMappingRule() {
    return CASTS;
  }

  ParameterTypes parameters() {
    return parameters;
  }

  Culprit culprit() {
    return culprit;
  }

  DialectConverter newConverter() {
    return new DialectConverter(translator, this, catalog);
  }

  /** The types that the plan of a query has, under the names that the query gives them. */
  RelDataType rowTypeOf(SqlNode query, RelNode plan) {
    List<String> names = getValidatedNodeType(query).getFieldNames();
    return typeFactory.createStructType(RelOptUtil.getFieldTypeList(plan.getRowType()), names);
  }

  /** The columns of all the tables and subqueries seen so far. */
  Set<String> columnNames() {
    return columnNames;
  }

  boolean hasSchema(List<String> path) {
    return SqlValidatorUtil.getSchema(catalog.getRootSchema(), path, catalog.nameMatcher()) != null;
  }

  /** The tables of the named schema, or those that need no schema name. */
  Set<String> tableNames(@Nullable String schemaName) {
    List<List<String>> paths =
        schemaName == null
            ? catalog.getSchemaPaths()
            : List.of(Splitter.on('.').splitToList(schemaName));
    Set<String> names = new TreeSet<>();
    for (List<String> path : paths) {
      CalciteSchema schema =
          SqlValidatorUtil.getSchema(catalog.getRootSchema(), path, catalog.nameMatcher());
      if (schema != null) {
        names.addAll(schema.getTableNames());
      }
    }
    return names;
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType target) {
    super.validateNamespace(namespace, target);
    if (namespace.getNode() instanceof SqlWithItemTableRef recursive) {
      namespace.setType(widen(namespace.getRowType()));
      setValidatedNodeType(recursive, namespace.getRowType());
    }
    RelDataType type = namespace.getRowType();
    if (type.isStruct()) {
      type.getFieldNames().stream().filter(n -> !n.startsWith("EXPR$")).forEach(columnNames::add);
    }
  }

  /** The type of a parameter; ANY if it has none, as in a WITH item that is never used. */
  RelDataType typeOf(SqlDynamicParam parameter) {
    RelDataType type = parameters.of(parameter);
    type = type == null ? getValidatedNodeTypeIfKnown(parameter) : type;
    return type == null ? typeFactory.createSqlType(SqlTypeName.ANY) : type;
  }

  @Override
  protected void inferUnknownTypes(RelDataType inferred, SqlValidatorScope scope, SqlNode node) {
    typeParameters(scope, node);
    OpenDecimal.settle(node, scope);
    super.inferUnknownTypes(Objects.requireNonNullElse(parameters.of(node), inferred), scope, node);
  }

  /** Calcite makes these INTEGER, but tools bind the largest BIGINT to mean no limit. */
  @Override
  protected void validateOrderList(SqlSelect select) {
    int columns = Objects.requireNonNull(getNamespace(select)).getRowType().getFieldCount();
    RankedRows.validateKeys(select, columns, super::validateOrderList);
    for (SqlNode count : Arrays.asList(select.getOffset(), RankedRows.count(select))) {
      if (count instanceof SqlDynamicParam parameter) {
        parameters.assign(parameter, typeFactory.createSqlType(SqlTypeName.BIGINT));
        setValidatedNodeType(parameter, typeOf(parameter));
      }
    }
  }

  private void typeParameters(SqlValidatorScope scope, SqlNode node) {
    RelDataType type = parameters.of(node);
    if (type != null) {
      setValidatedNodeType(node, type);
    } else if (node instanceof SqlCall call && !call.isA(SqlKind.QUERY)) {
      parameters.inferAmong(call, scope);
    }
  }

  /** A recursive query reads the seed's columns, but later rounds bring NULLs and longer text. */
  private RelDataType widen(RelDataType seed) {
    RelDataTypeFactory.Builder row = typeFactory.builder();
    for (RelDataTypeField field : seed.getFieldList()) {
      boolean text = SqlTypeUtil.isCharacter(field.getType());
      row.add(
              field.getName(),
              text ? typeFactory.createSqlType(SqlTypeName.VARCHAR) : field.getType())
          .nullable(true);
    }
    return row.build();
  }

  @Override
  protected void validateWhereClause(SqlSelect select) {
    SelectScope from = (SelectScope) getWhereScope(select);
    SemiJoins.compareCommonColumns(select, from, this);
    Stars.expand(select, this);
    if (Aliases.writeOut(select, from)) {
      TreeSurvey.checkSize(select);
    }
    AllColumns.group(select, from);

    super.validateWhereClause(select);
    if (isAggregate(select)) {
      OuterConstants.wrap(select, from);
    }
  }

  /** Calcite passes the list as it was before its shorthand was written out. */
  @Override
  protected RelDataType validateSelectList(
      SqlNodeList items, SqlSelect select, RelDataType target) {
    return super.validateSelectList(select.getSelectList(), select, target);
  }

  @Override
  protected void validateSelect(SqlSelect select, RelDataType target) {
    culprit.run(select, () -> super.validateSelect(select, target));
  }

  @Override
  public void validateCall(SqlCall call, SqlValidatorScope scope) {
    culprit.run(call, () -> super.validateCall(call, scope));
  }

  @Override
  protected void validateFrom(SqlNode item, RelDataType target, SqlValidatorScope scope) {
    culprit.run(item, () -> super.validateFrom(item, target, scope));
  }

  @Override
  protected SelectNamespace createSelectNamespace(SqlSelect select, SqlNode enclosing) {
    RankedRows.moveKeys(select);
    Enum<?> form = CollapseSyntax.formOf(select);
    return form == null
        ? new QueryNamespace(this, select, enclosing)
        : new CollapseNamespace(this, select, enclosing, form);
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode written, boolean underFrom) {
    SqlNode node =
        ZippedArrays.rewrite(SeriesTables.rewrite(Synonyms.rewrite(written), this::isDefined));
    SemiJoins.rewrite(node);
    OpenDecimal.mark(node);
    SqlNode usual = FunctionSpellings.usual(node);
    OverSyntax.normalize(usual);
    SqlNode rewritten = super.performUnconditionalRewrites(usual, underFrom);
    if (rewritten instanceof SqlSelect select) {
      SetFunctions.moveToFrom(
          select, table -> Objects.requireNonNull(performUnconditionalRewrites(table, true)));
    }
    return rewritten;
  }

  private boolean isDefined(SqlOperator function) {
    List<SqlOperator> found = new ArrayList<>();
    catalog.lookupOperatorOverloads(
        function.getNameAsId(),
        SqlFunctionCategory.USER_DEFINED_TABLE_FUNCTION,
        SqlSyntax.FUNCTION,
        found,
        catalog.nameMatcher());
    return !found.isEmpty();
  }

  @Override
  public RelDataType deriveType(SqlValidatorScope scope, SqlNode node) {
    AllColumns.refuse(node);
    return culprit.during(node, () -> typeOf(scope, node));
  }

  private RelDataType typeOf(SqlValidatorScope scope, SqlNode node) {
    OpenDecimal.settle(node, scope);
    translator.poll();
    typeParameters(scope, node);
    if (node.getKind() == SqlKind.OVER && getValidatedNodeTypeIfKnown(node) == null) {
      setValidatedNodeType(node, OverCalls.deriveType((SqlCall) node, scope));
    }
    DateOperator.resolve(node, scope);
    RelDataType type = super.deriveType(scope, node);
    if (SqlTypeUtil.isDate(type)
        && (node.getKind() == SqlKind.PLUS || node.getKind() == SqlKind.MINUS)) {
      List<RelDataType> operands =
          ((SqlCall) node).getOperandList().stream().map(part -> deriveType(scope, part)).toList();
      type = DateArithmetic.typeOfShift(typeFactory, type, operands);
      setValidatedNodeType(node, type);
    }
    return type;
  }
}
