package org.audb.dialect.internal.catalog;

import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.Budget;
import org.audb.dialect.internal.type.CalciteRows;
import org.audb.dialect.internal.type.RowTypes;
import org.jspecify.annotations.Nullable;

/**
 * A relation as stock Calcite sees it: with its bounds and multiplicities as columns, so that a
 * guess is never passed off as a fact. This engine sees the logical columns instead.
 */
public abstract class EncodedTable extends AbstractTable implements ScannableTable {
  /** The logical columns. */
  public abstract Heading heading();

  /** The current contents. */
  public abstract NamedRelation load();

  @Override
  public final RelDataType getRowType(RelDataTypeFactory factory) {
    return RowTypes.of(factory, ResultLayout.fields(heading(), ResultForm.BOUNDS));
  }

  @Override
  public final Enumerable<@Nullable Object[]> scan(DataContext context) {
    NamedRelation contents = load();
    RelDataType rowType =
        RowTypes.of(
            context.getTypeFactory(), ResultLayout.fields(contents.heading(), ResultForm.BOUNDS));
    Budget budget = Budget.unlimited();
    return CalciteRows.enumerate(
        rowType, Presentation.encode(ResultForm.BOUNDS, contents, budget), budget);
  }
}
