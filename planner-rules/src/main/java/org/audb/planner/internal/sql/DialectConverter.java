package org.audb.planner.internal.sql;

import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.audb.planner.internal.window.OverCalls;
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
          .addRelBuilderConfigTransform(builder -> builder.withSimplify(false));

  private final Translator translator;
  private final DialectValidator dialect;

  DialectConverter(Translator translator, DialectValidator dialect, CalciteCatalogReader catalog) {
    super(
        translator,
        dialect,
        catalog,
        translator.cluster(),
        StandardConvertletTable.INSTANCE,
        OPTIONS);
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
    return dialect.getNamespace(select) instanceof CollapseNamespace collapse
        ? collapse.convert(this)
        : super.convertSelect(select, top);
  }

  @Override
  protected @Nullable RexNode convertExtendedExpression(SqlNode node, Blackboard board) {
    return node.getKind() == SqlKind.OVER
        ? OverCalls.convert((SqlCall) node, board.scope, board)
        : null;
  }
}
