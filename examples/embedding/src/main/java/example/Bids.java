package example;

import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.ScannableTable;
import org.apache.calcite.schema.impl.AbstractTable;
import org.apache.calcite.sql.type.SqlTypeName;

/** An application's own table. The names of its columns say which are bounds. */
public final class Bids extends AbstractTable implements ScannableTable {
  @Override
  public RelDataType getRowType(RelDataTypeFactory factory) {
    return factory
        .builder()
        .add("bidder", SqlTypeName.VARCHAR)
        .add("x_lb", SqlTypeName.INTEGER)
        .add("x", SqlTypeName.INTEGER)
        .add("x_ub", SqlTypeName.INTEGER)
        .build();
  }

  @Override
  public Enumerable<Object[]> scan(DataContext context) {
    return Linq4j.asEnumerable(
        new Object[][] {{"north", 100, 120, 150}, {"south", 110, 110, 110}, {"west", 80, 85, 95}});
  }
}
