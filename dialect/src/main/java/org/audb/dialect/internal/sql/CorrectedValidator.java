package org.audb.dialect.internal.sql;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.IdentifierNamespace;
import org.apache.calcite.sql.validate.SqlValidatorImpl;
import org.apache.calcite.sql.validate.SqlValidatorNamespace;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.util.Litmus;
import org.apache.calcite.util.Util;
import org.jspecify.annotations.Nullable;

/** Calcite's validator, put right where it misreads or rejects standard SQL. */
class CorrectedValidator extends SqlValidatorImpl {
  private static final Set<SqlKind> KEY_MODIFIERS =
      Set.of(SqlKind.DESCENDING, SqlKind.NULLS_FIRST, SqlKind.NULLS_LAST);

  private static final Set<SqlKind> REPLACED_QUERIES =
      Set.of(SqlKind.ORDER_BY, SqlKind.UNION, SqlKind.EXPLICIT_TABLE);

  private final IdentityHashMap<SqlSelect, Boolean> aggregating = new IdentityHashMap<>();
  private final Map<String, String> withNames = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final IdentityHashMap<SqlNode, SqlNode> commonConditions = new IdentityHashMap<>();
  private boolean commonColumns;

  CorrectedValidator(SqlOperatorTable operators, CalciteCatalogReader catalog, Config config) {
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
    if (node instanceof SqlWith with) {
      with.withList.forEach(item -> respell(((SqlWithItem) item).name, true));
    } else if (node instanceof SqlSelect select && select.getFrom() instanceof SqlJoin join) {
      select.setFrom(CommaJoins.regroup(join));
    } else if (node instanceof SqlJoin join) {
      commonColumns |= join.isNatural() || join.getConditionType() == JoinConditionType.USING;
    } else if (node instanceof SqlOrderBy order && order.query.isA(REPLACED_QUERIES)) {
      // Calcite fails if it has to replace the query under an ORDER BY.
      SqlNode query = Objects.requireNonNull(performUnconditionalRewrites(order.query, false));
      return super.performUnconditionalRewrites(
          new SqlOrderBy(
              order.getParserPosition(), query, order.orderList, order.offset, order.fetch),
          underFrom);
    }
    return super.performUnconditionalRewrites(UnionChains.balance(node), underFrom);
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

  @Override
  protected void validateQualifyClause(SqlSelect select) {
    SqlNode condition = select.getQualify();
    if (condition != null) {
      select.setQualify(columnsFirst(select, condition));
    }
    super.validateQualifyClause(select);
  }

  /** Under DISTINCT, Calcite would demand that a selected window's arguments be selected too. */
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
      if (select.isDistinct() && isSelectedWindow(select, key)) {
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

  private static SqlNode bare(SqlNode key) {
    return key.isA(KEY_MODIFIERS) ? bare(((SqlCall) key).operand(0)) : key;
  }

  private SqlNode columnsFirst(SqlSelect select, SqlNode expression) {
    return Objects.requireNonNull(expression.accept(new ColumnsFirst(getWhereScope(select))));
  }

  private boolean isSelectedWindow(SqlSelect select, SqlNode key) {

    SqlNode expanded = expandOrderExpr(select, bare(key));
    return SqlUtil.containsCall(expanded, call -> call.getKind() == SqlKind.OVER)
        && select.getSelectList().stream()
            .anyMatch(item -> SqlUtil.stripAs(item).equalsDeep(expanded, Litmus.IGNORE));
  }
}
