package org.audb.dialect.internal.compat;

import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.JoinConditionType;
import org.apache.calcite.sql.SqlJoin;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql2rel.SqlRexConvertletTable;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's converter, with the halves of the workarounds that {@link CorrectedValidator} begins.
 */
public class CorrectedConverter extends SqlToRelConverter {
  private final CorrectedValidator corrected;

  protected CorrectedConverter(
      RelOptTable.ViewExpander views,
      CorrectedValidator corrected,
      CalciteCatalogReader catalog,
      RelOptCluster cluster,
      SqlRexConvertletTable convertlets,
      Config config) {
    super(views, corrected, catalog, cluster, convertlets, config);
    this.corrected = corrected;
  }

  @Override
  protected RelRoot convertQueryRecursive(
      SqlNode query, boolean top, @Nullable RelDataType target) {
    RelRoot plan = super.convertQueryRecursive(query, top, target);
    return ((LateCoercion) corrected.getTypeCoercion()).finish(query, plan);
  }

  @Override
  protected void convertFrom(
      Blackboard board, @Nullable SqlNode from, @Nullable List<String> names) {
    if (from instanceof SqlJoin join && corrected.commonCondition(join) != null) {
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
        corrected.commonCondition(join));
    try {
      super.convertFrom(board, join, names);
    } finally {
      CommonColumns.setCondition(join, natural, kind, columns);
    }
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard board) {
    return InLists.convert(node, board);
  }
}
