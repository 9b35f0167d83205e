package org.audb.dialect.internal.sql;

import java.util.IdentityHashMap;
import java.util.List;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.logical.LogicalUnion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlSetOperator;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.SqlWithItem;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlWithItemTableRef;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.dialect.internal.function.StandardFunctions;
import org.audb.dialect.internal.logical.Recursion;
import org.audb.dialect.internal.logical.WorkTable;
import org.audb.dialect.internal.subquery.SubqueryConverter;
import org.jspecify.annotations.Nullable;

/**
 * Converts a validated statement to logical operators, as it is written. Calcite's simplifications
 * reason about one world, and so are off.
 */
final class DialectConverter extends SqlToRelConverter {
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
  protected RelRoot convertQueryRecursive(
      SqlNode query, boolean top, @Nullable RelDataType target) {
    RelRoot plan = super.convertQueryRecursive(query, top, target);
    return ((LateCoercion) dialect.getTypeCoercion()).finish(query, plan);
  }

  @Override
  public RelNode convertSelect(SqlSelect select, boolean top) {
    translator.countSelect();
    return dialect.getNamespace(select) instanceof CollapseNamespace collapse
        ? collapse.convert(this)
        : super.convertSelect(select, top);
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
    } else if (from instanceof SqlJoin join && dialect.commonCondition(join) != null) {
      convertAsOn(board, join, names);
    } else {
      super.convertFrom(board, from, names);
    }
  }

  /** The validator knows a join by identity, so the node itself changes while it is converted. */
  private void convertAsOn(Blackboard board, SqlJoin join, @Nullable List<String> names) {
    SqlNode natural = join.isNaturalNode();
    SqlNode kind = join.getConditionTypeNode();
    SqlNode columns = join.getCondition();
    SqlParserPos place = join.getParserPosition();
    CommonColumns.setCondition(
        join,
        SqlLiteral.createBoolean(false, place),
        JoinConditionType.ON.symbol(place),
        dialect.commonCondition(join));
    try {
      super.convertFrom(board, join, names);
    } finally {
      CommonColumns.setCondition(join, natural, kind, columns);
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
    RexNode inList = InLists.convert(node, board);
    return inList != null ? inList : subqueries.convert(node, board.scope, board);
  }
}
