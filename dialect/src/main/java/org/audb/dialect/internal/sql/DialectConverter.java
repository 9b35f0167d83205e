package org.audb.dialect.internal.sql;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelFieldCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.logical.LogicalSort;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.validate.SqlValidatorScope;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.compat.CorrectedConverter;
import org.audb.dialect.internal.function.StandardFunctions;
import org.audb.dialect.internal.logical.Logical;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.shorthand.RankedRows;
import org.audb.dialect.internal.shorthand.SemiJoins;
import org.audb.dialect.internal.subquery.SubqueryConverter;
import org.jspecify.annotations.Nullable;

/**
 * Converts a validated statement to logical operators, as it is written. Calcite's simplifications
 * reason about one world, and so are off.
 */
final class DialectConverter extends CorrectedConverter {
  private static final Config OPTIONS =
      SqlToRelConverter.config()
          .withExpand(false)
          .withDecorrelationEnabled(false)
          .withTrimUnusedFields(false)
          .withRemoveSortInSubQuery(false)
          .withAddJsonTypeOperatorEnabled(false)
          .withInSubQueryThreshold(Integer.MAX_VALUE)
          .addRelBuilderConfigTransform(
              builder -> builder.withSimplify(false).withPushJoinCondition(false));

  private final Translator translator;
  private final DialectValidator dialect;
  private final IdentityHashMap<SqlNode, WorkTable> workTables = new IdentityHashMap<>();
  private final IdentityHashMap<Blackboard, List<Integer>> distinctKeys = new IdentityHashMap<>();
  private final SubqueryConverter subqueries = new SubqueryConverter(this::convertNested);

  DialectConverter(Translator translator, DialectValidator dialect, CalciteCatalogReader catalog) {
    super(
        translator, dialect, catalog, translator.cluster(), StandardFunctions.CONVERTLETS, OPTIONS);
    this.translator = translator;
    this.dialect = dialect;
  }

  /** The plan of a query, with just the columns that it asks for. */
  RelNode convertNested(SqlNode query) {
    return convertQueryRecursive(query, false, null).rel;
  }

  @Override
  public RelNode convertSelect(SqlSelect select, boolean top) {
    translator.countSelect();
    if (dialect.getNamespace(select) instanceof CollapseNamespace collapse) {
      return collapse.convert(this);
    }
    RelNode plan = dialect.culprit().during(select, () -> super.convertSelect(select, top));
    return SemiJoins.occurIn(select.getFrom()) ? SemiJoins.dropUnits(plan) : plan;
  }

  @Override
  protected void gatherOrderExprs(
      Blackboard board,
      SqlSelect select,
      @Nullable SqlNodeList order,
      List<SqlNode> extraColumns,
      List<RelFieldCollation> sortKeys) {
    List<RelFieldCollation> keys = new ArrayList<>();
    super.gatherOrderExprs(board, select, RankedRows.distinctKeys(select), extraColumns, keys);
    super.gatherOrderExprs(board, select, RankedRows.sortKeys(select), extraColumns, sortKeys);
    if (!keys.isEmpty()) {
      distinctKeys.put(board, RelCollations.ordinals(keys));
    }
  }

  @Override
  protected void convertOrder(
      SqlSelect select,
      Blackboard board,
      RelCollation order,
      List<SqlNode> extraColumns,
      @Nullable SqlNode offset,
      @Nullable SqlNode fetch) {
    List<Integer> keys = distinctKeys.remove(board);
    boolean ties = Form.WITH_TIES.matches(fetch);
    if (keys == null && !ties) {
      super.convertOrder(select, board, order, extraColumns, offset, fetch);
      return;
    }

    RelNode rows = Objects.requireNonNull(board.root);
    SqlNode limit = RankedRows.count(select);
    RexNode skipped = offset == null ? null : convertExpression(offset);
    RexNode count = limit == null ? null : convertExpression(limit);
    RelCollation sort = keys == null ? order : RankedRows.decisive(order, keys);
    rows = keys == null ? rows : RankedRows.firstOfEach(rows, keys, order);
    if (ties) {
      rows = RankedRows.withTies(rows, sort, skipped, Objects.requireNonNull(count));
    } else if (!sort.getKeys().isEmpty() || skipped != null || count != null) {
      rows = LogicalSort.create(rows, sort, skipped, count);
    }
    board.setRoot(Logical.pick(rows, Util.range(Logical.width(rows) - extraColumns.size())), false);
  }

  @Override
  protected Blackboard createBlackboard(
      @Nullable SqlValidatorScope scope, @Nullable Map<String, RexNode> names, boolean top) {
    return new Blackboard(scope, names, top) {
      @Override
      public RexNode convertExpression(SqlNode node) {
        return dialect.culprit().during(node, () -> super.convertExpression(node));
      }
    };
  }

  @Override
  public RelRoot convertWith(SqlWith with, boolean top) {
    return convertQueryRecursive(with.body, top, null);
  }

  @Override
  protected void convertFrom(
      Blackboard board, @Nullable SqlNode from, @Nullable List<String> names) {
    if (from instanceof SqlWithItemTableRef reference) {
      SqlWithItem item = reference.getWithItem();
      SqlNode union = item.query;
      while (union instanceof SqlWith with) {
        union = with.body;
      }
      board.setRoot(
          workTables.computeIfAbsent(
              union,
              query ->
                  new WorkTable(
                      cluster,
                      item.name.getSimple(),
                      translator.newBinding(),
                      dialect.getValidatedNodeType(reference))),
          true);
    } else {
      super.convertFrom(board, from, names);
    }
  }

  /** Calcite would take any WITH item for recursive that reads a table of its own name. */
  @Override
  protected RelNode convertSetOp(SqlCall call) {
    if (call.getKind() != SqlKind.UNION) {
      return super.convertSetOp(call);
    }
    boolean all = ((SqlSetOperator) call.getOperator()).isAll();
    RelNode left = convertNested(call.operand(0));
    RelNode right = convertNested(call.operand(1));
    RelNode union = LogicalUnion.create(List.of(left, right), all);
    WorkTable work = workTables.remove(call);
    return work == null
        ? union
        : new Recursion(cluster.traitSet(), left, right, work, all, union.getRowType());
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard board) {
    translator.poll();
    if (node.getKind() == SqlKind.OVER) {
      return OverCalls.convert((SqlCall) node, board.scope, board);
    }
    RexNode inList = super.convertExtendedExpression(node, board);
    return inList != null ? inList : subqueries.convert(node, board.scope, board);
  }
}
