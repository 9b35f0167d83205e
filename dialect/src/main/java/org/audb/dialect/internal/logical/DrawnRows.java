package org.audb.dialect.internal.logical;

import java.util.List;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.SingleRel;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * The copies of a stored table's rows that the current world has. Their values still have bounds.
 * One more column holds a key for each copy, by which its values are drawn.
 */
public class DrawnRows extends SingleRel {
  private final List<String> table;

  public DrawnRows(RelTraitSet traits, RelNode scan, List<String> table) {
    super(scan.getCluster(), traits, scan);
    this.table = List.copyOf(table);
  }

  /** The table's qualified name. */
  public List<String> table() {
    return table;
  }

  @Override
  protected RelDataType deriveRowType() {
    return getCluster()
        .getTypeFactory()
        .builder()
        .addAll(input.getRowType().getFieldList())
        .add("$key", SqlTypeName.BIGINT)
        .uniquify()
        .build();
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new DrawnRows(traits, sole(inputs), table);
  }
}
