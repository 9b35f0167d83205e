package org.audb.planner.internal.sample;

import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.util.Util;
import org.audb.core.internal.draw.RowKeys;
import org.audb.core.internal.draw.StoredCopies;
import org.audb.dialect.internal.function.ChanceFunctions;
import org.audb.dialect.internal.logical.DrawnRows;
import org.audb.dialect.internal.logical.Logical;
import org.audb.planner.internal.exec.Operator;
import org.audb.planner.internal.rel.UncertainRel;

/** The rows of a table in a drawn world. {@link WorldCompiler} has them drawn as late as it can. */
public final class UncertainDrawnRows extends DrawnRows implements UncertainRel {
  public UncertainDrawnRows(RelTraitSet traits, RelNode scan, List<String> table) {
    super(traits, scan, table);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new UncertainDrawnRows(traits, sole(inputs), table());
  }

  /** The rows of a table that has each once in every world. */
  @Override
  public Operator compile() {
    Operator scan = UncertainRel.compile(getInput());
    return execution -> StoredCopies.ofSingleRows(scan.run(execution));
  }

  /** All copies that the rows can have, under the condition that the world has them. */
  Undrawn copies() {
    RexBuilder rex = Logical.rex(this);
    Operator scan = UncertainRel.compile(getInput());
    String name = "'" + Util.last(table()) + "'";
    RelNode rows =
        new CompiledRel(
            this,
            rex.getTypeFactory()
                .builder()
                .addAll(getRowType().getFieldList())
                .add("$row", SqlTypeName.BIGINT)
                .add("$chance", SqlTypeName.DOUBLE)
                .uniquify()
                .build(),
            execution ->
                StoredCopies.of(
                    scan.run(execution), name, execution.budget(), execution.remarks()));
    int width = Logical.width(this);
    RexNode chance = Logical.column(rows, width + 1);
    RexNode present =
        rex.makeCall(
            ChanceFunctions.DRAW_TRUTH,
            rex.makeCall(ChanceFunctions.WITH_CHANCE, chance),
            Logical.column(rows, width),
            rex.makeBigintLiteral(BigDecimal.valueOf(RowKeys.ofName(table().toString()))),
            chance);
    return new Undrawn(rows, List.of(present), Logical.firstColumns(rows, width));
  }
}
