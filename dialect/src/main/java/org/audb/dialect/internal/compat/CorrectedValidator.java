package org.audb.dialect.internal.compat;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlAsofJoin;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWindow;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.fun.SqlAbstractGroupFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.sql.validate.AggregatingScope;
import org.apache.calcite.sql.validate.IdentifierNamespace;
import org.apache.calcite.sql.validate.SelectScope;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.NlsString;
import org.apache.calcite.util.Static;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, put right where it misreads or rejects standard SQL. */
public class CorrectedValidator extends SqlValidatorImpl {
  private static final Set<SqlKind> KEY_MODIFIERS =
      Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private static final Set<SqlKind> CALL_CLAUSES =
      Set.of(SqlKind.OVER, SqlKind.FILTER, SqlKind.WITHIN_GROUP, SqlKind.WITHIN_DISTINCT);
  private static final Set<SqlKind> REPLACED_QUERIES =
      Set.of(SqlKind.ORDER_BY, SqlKind.UNION, SqlKind.EXPLICIT_TABLE);

  private final IdentityHashMap<SqlSelect, Boolean> aggregating = new IdentityHashMap<>();
  private final Map<String, String> withNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final IdentityHashMap<SqlNode, SqlNode> commonConditions = new IdentityHashMap<>();
  private boolean commonColumns;

  protected CorrectedValidator(
      SqlOperatorTable operators, CalciteCatalogReader catalog, Config config) {
    super(operators, catalog, catalog.getTypeFactory(), config);
  }

  /** Whether the statement has a join with USING or NATURAL. */
  boolean hasCommonColumns() {
    return commonColumns;
  }

  /** The condition of such a join; null for any other item of FROM. */
  @Nullable SqlNode commonCondition(SqlNode from) {
    return commonConditions.get(from);
  }

  @Override
  protected @Nullable SqlNode performUnconditionalRewrites(
      @Nullable SqlNode node, boolean underFrom) {
    NamedWindows.writeOutIn(node);
    if (node instanceof SqlCharStringLiteral text
        && text.getValueAs(NlsString.class).getCharsetName() != null) {
      // Calcite gives E'' and U&'' a character set of their own, which compares with no other.
      return SqlLiteral.createCharString(text.getValueAs(String.class), text.getParserPosition());
    } else if (node instanceof SqlWindow window) {
      spellOutEnd(window);
    } else if (node instanceof SqlWith with) {
      with.withList.forEach(item -> respell(((SqlWithItem) item).name, true));
    } else if (node instanceof SqlSelect select && select.getFrom() instanceof SqlJoin join) {
      select.setFrom(CommaJoins.regroup(join));
    } else if (node instanceof SqlJoin join) {
      correct(join);
      commonColumns |= join.isNatural() || join.getConditionType() == JoinConditionType.USING;
    } else if (node instanceof SqlOrderBy order && order.query.isA(REPLACED_QUERIES)) {
      // Calcite fails if it has to replace the query under an ORDER BY.
      SqlNode query = Objects.requireNonNull(performUnconditionalRewrites(order.query, false));
      return super.performUnconditionalRewrites(
          new SqlOrderBy(
              order.getParserPosition(), query, order.orderList, order.offset, order.fetch),
          underFrom);
    }
    SqlNode replaced = ShortAliasLists.makeRoom(UnionChains.balance(RepeatedKeys.listSets(node)));
    return super.performUnconditionalRewrites(replaced, underFrom);
  }

  /** Calcite takes an ON that is nothing but a subquery for a table, and breaks on a bare ASOF. */
  private static void correct(SqlJoin join) {
    SqlNode condition = join.getCondition();
    if (condition != null && condition.isA(SqlKind.QUERY)) {
      CommonColumns.setCondition(
          join,
          join.isNaturalNode(),
          join.getConditionTypeNode(),
          SqlStdOperatorTable.IS_TRUE.createCall(condition.getParserPosition(), condition));
    }
    if (join.getJoinType().name().endsWith("ASOF") && !(join instanceof SqlAsofJoin)) {
      throw new AuException(Category.INVALID_QUERY, "An ASOF JOIN needs MATCH_CONDITION and ON");
    }
  }

  @Override
  protected void validateNamespace(SqlValidatorNamespace namespace, RelDataType target) {
    ShortAliasLists.pad(namespace.getNode(), this);
    super.validateNamespace(namespace, target);
  }

  @Override
  protected void validateFrom(SqlNode item, RelDataType target, SqlValidatorScope scope) {
    ShortAliasLists.pad(item, this);
    super.validateFrom(item, target, scope);
  }

  @Override
  public void validateWithItem(SqlWithItem item) {
    ShortAliasLists.pad(item, this);
    super.validateWithItem(item);
  }

  /** Only with its end does RANGE UNBOUNDED PRECEDING validate over several keys. */
  private static void spellOutEnd(SqlWindow window) {
    SqlNode start = window.getLowerBound();
    if (start != null && start.getKind() != SqlKind.FOLLOWING && window.getUpperBound() == null) {
      window.setUpperBound(SqlWindow.createCurrentRow(start.getParserPosition()));
    }
  }

  @Override
  protected void registerNamespace(
      @Nullable SqlValidatorScope scope,
      @Nullable String alias,
      SqlValidatorNamespace namespace,
      boolean forceNullable) {
    if (namespace instanceof IdentifierNamespace table && table.getId().isSimple()) {
      respell(table.getId(), false);
    }
    super.registerNamespace(scope, alias, namespace, forceNullable);
  }

  @Override
  protected void validateJoin(SqlJoin join, SqlValidatorScope scope) {
    CommonColumns.resolveIn(join, this);
    super.validateJoin(join, scope);
    SqlNode condition = CommonColumns.condition(join, this);
    if (condition != null) {
      SqlValidatorScope sides = getJoinScope(join);
      SqlNode expanded = expand(condition, sides);
      validateWhereOrOn(sides, expanded, "USING");
      commonConditions.put(join, expanded);
    }
  }

  /** It is the first clause after FROM, whether or not there is a WHERE. */
  @Override
  protected void validateWhereClause(SqlSelect select) {
    CommonColumns.resolveIn(select, this);
    super.validateWhereClause(select);
  }

  /** Calcite would take a column named pi or user for a call, and silently hide the data. */
  @Override
  public @Nullable SqlCall makeNullaryCall(SqlIdentifier name) {
    String last = Util.last(name.names);
    boolean likelyColumn = last.equalsIgnoreCase("PI") || last.equalsIgnoreCase("USER");
    return likelyColumn || name.names.size() > 1 ? null : super.makeNullaryCall(name);
  }

  /** Calcite asks for each item of the select list, and each time walks the whole list. */
  @Override
  public boolean isAggregate(SqlSelect select) {
    return aggregating.computeIfAbsent(select, super::isAggregate);
  }

  /** Calcite takes a window in a subquery of HAVING for one of HAVING itself. */
  @Override
  protected void validateHavingClause(SqlSelect select) {
    try {
      super.validateHavingClause(select);
    } catch (CalciteContextException e) {
      SqlNode having = select.getHaving();
      if (having == null
          || SameQuery.hasWindow(having)
          || !Complaint.of(e).is(Static.RESOURCE.windowInHavingNotAllowed())) {
        throw e;
      }
      AggregatingScope groups = (AggregatingScope) getSelectScope(select);
      inferUnknownTypes(typeFactory.createSqlType(SqlTypeName.BOOLEAN), groups, having);
      groups.checkAggregateExpr(having, true);
      having.validate(this, groups);
      if (!SqlTypeUtil.inBooleanFamily(deriveType(groups, having))) {
        throw newValidationError(having, Static.RESOURCE.havingMustBeBoolean());
      }
    }
  }

  /** Calcite looks at the argument of a window function as if it came before the GROUP BY. */
  @Override
  public void validateCall(SqlCall call, SqlValidatorScope scope) {
    boolean aboveGroups =
        call.getOperator() instanceof SqlAbstractGroupFunction
            && isInWindow()
            && scope instanceof SelectScope;
    super.validateCall(call, aboveGroups ? getSelectScope((SqlSelect) scope.getNode()) : scope);
  }

  /** Calcite does not check that QUALIFY reads only what a GROUP BY leaves. */
  @Override
  protected void validateQualifyClause(SqlSelect select) {
    SqlNode condition = select.getQualify();
    if (condition != null) {
      select.setQualify(columnsFirst(select, condition));
    }
    super.validateQualifyClause(select);
    SqlNode valid = select.getQualify();
    if (valid != null && getSelectScope(select) instanceof AggregatingScope groups) {
      groups.checkAggregateExpr(expand(valid, groups), true);
    }
  }

  /** Under DISTINCT, Calcite would demand that the parts of a selected call be selected too. */
  @Override
  protected void validateOrderList(SqlSelect select) {
    SqlNodeList written = select.getOrderList();
    if (written == null) {
      return;
    }
    SqlNodeList keys = new SqlNodeList(written.getParserPosition());
    for (SqlNode item : written) {
      SqlNode key =
          isOutputName(select, item)
              ? item
              : columnsFirst(select, CommonColumns.resolveKey(select, item, this));
      if (select.isDistinct() && isSelectedCall(select, key)) {
        keys.add(key);
      } else {
        select.setOrderBy(SqlNodeList.of(key));
        super.validateOrderList(select);
        keys.addAll(Objects.requireNonNull(select.getOrderList()));
      }
    }
    select.setOrderBy(keys);
  }

  /** Calcite matches the names of WITH items exactly, so all spellings become the first. */
  private void respell(SqlIdentifier name, boolean declares) {
    if (declares) {
      withNames.putIfAbsent(name.getSimple(), name.getSimple());
    }
    name.setNames(
        List.of(withNames.getOrDefault(name.getSimple(), name.getSimple())),
        List.of(name.getParserPosition()));
  }

  private boolean isOutputName(SqlSelect select, SqlNode key) {
    return bare(key) instanceof SqlIdentifier name
        && name.isSimple()
        && Objects.requireNonNull(getNamespace(select)).field(name.getSimple()) != null;
  }

  /** A key of ORDER BY without its direction and its place for NULLs. */
  public static SqlNode bare(SqlNode key) {
    return key.isA(KEY_MODIFIERS) ? bare(((SqlCall) key).operand(0)) : key;
  }

  private SqlNode columnsFirst(SqlSelect select, SqlNode expression) {
    return Objects.requireNonNull(expression.accept(new ColumnsFirst(getWhereScope(select))));
  }

  private boolean isSelectedCall(SqlSelect select, SqlNode key) {
    SqlNode expanded = expandOrderExpr(select, bare(key));
    return SameQuery.has(expanded, part -> part.isA(CALL_CLAUSES))
        && isOfSelected(select, expanded);
  }

  /** Whether an expression is computed from selected ones alone. */
  private static boolean isOfSelected(SqlSelect select, SqlNode node) {
    if (select.getSelectList().stream()
        .anyMatch(item -> SqlUtil.stripAs(item).equalsDeep(node, Litmus.IGNORE))) {
      return true;
    }
    boolean readsRows =
        node instanceof SqlIdentifier
            || node.isA(CALL_CLAUSES)
            || node.isA(SqlKind.QUERY)
            || (node instanceof SqlCall call && call.getOperator().isAggregator());
    return !readsRows && SameQuery.parts(node).allMatch(part -> isOfSelected(select, part));
  }
}
