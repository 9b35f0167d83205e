package org.audb.calcite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.sql.Date;
import java.sql.SQLException;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.AbstractQueryableTable;
import org.apache.calcite.adapter.java.ReflectiveSchema;
import org.apache.calcite.jdbc.Driver;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.linq4j.Queryable;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.schema.FilterableTable;
import org.apache.calcite.schema.SchemaPlus;
import org.apache.calcite.schema.Table;
import org.apache.calcite.schema.impl.AbstractTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each kind of Calcite table can be wrapped. */
public class AuTablesTest extends CalciteTestBase {
  /** A row of Java objects. */
  public static class Price {
    public final Date sold = Date.valueOf("2024-02-29");
    public final BigDecimal price = new BigDecimal("1.25");
  }

  /** A schema of them. */
  public static class Shop {
    public final Price[] prices = {new Price()};
  }

  @BeforeEach
  void open() throws SQLException {
    connect(new Driver().withPrepareFactory(AuPrepare::new));
  }

  @Test
  void javaObjectsKeepTheirDatesAndDecimalPlaces() throws SQLException {
    root().add("p", AuTables.encoded(new ReflectiveSchema(new Shop()).tables().get("prices")));
    assertThat(query("SELECT * FROM p").get(1)).isEqualTo("2024-02-29 1.25");
  }

  @Test
  void aBigDecimalOfATableThatIsNotWrappedIsNeverRounded() {
    root().add("shop", new ReflectiveSchema(new Shop()));
    assertThatThrownBy(() -> query("SELECT price FROM shop.prices"))
        .hasStackTraceContaining("The column price holds 1.25, but its type has no places");
  }

  @Test
  void filterableAndQueryableTablesFoldAsScannableOnesDo() throws SQLException {
    Table raw = root().tables().get("raw");
    class Filterable extends AbstractTable implements FilterableTable {
      @Override
      public RelDataType getRowType(RelDataTypeFactory factory) {
        return raw.getRowType(factory);
      }

      @Override
      public Enumerable<Object[]> scan(DataContext context, List<RexNode> filters) {
        return Linq4j.asEnumerable(rows);
      }
    }
    Table queryable =
        new AbstractQueryableTable(Object[].class) {
          @Override
          public RelDataType getRowType(RelDataTypeFactory factory) {
            return raw.getRowType(factory);
          }

          @Override
          @SuppressWarnings("unchecked")
          public <T> Queryable<T> asQueryable(
              QueryProvider provider, SchemaPlus schema, String name) {
            return (Queryable<T>) Linq4j.asEnumerable(rows).asQueryable();
          }
        };
    for (Table table : List.of(new Filterable(), queryable, root().tables().get("t"))) {
      root().add("other", AuTables.encoded(table));
      assertThat(query("SELECT * FROM other")).isEqualTo(query("SELECT * FROM t"));
    }
  }
}
