package org.audb.dialect.internal.type;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.plan.RelOptUtil;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.type.SqlTypeName;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Converts ordinary relations to and from the rows that Calcite's own operators pass around. */
public final class CalciteRows {
  private static final int ROWS_BETWEEN_CHECKS = 1 << 10;

  /** A column under construction holds three growing arrays. */
  private static final int ARRAYS_PER_COLUMN = 4;

  private CalciteRows() {}

  /** The rows of a relation whose multiplicities are ones. Each is made when it is read. */
  public static Enumerable<@Nullable Object[]> enumerate(
      RelDataType rowType, AuRelation relation, Budget budget) {
    List<RelDataType> types = RelOptUtil.getFieldTypeList(rowType);
    return Linq4j.asEnumerable(
        new AbstractList<@Nullable Object[]>() {
          @Override
          public @Nullable Object[] get(int row) {
            // On each row, since an ASOF join may compare one with all of the other side.
            budget.poll();
            @Nullable Object[] values = new Object[types.size()];
            for (int index = 0; index < values.length; index++) {
              Column column = relation.column(index);
              Object value = column.coding().decode(column.guess()[row]);
              values[index] = CalciteValues.toCalcite(types.get(index), value);
            }
            return values;
          }

          @Override
          public int size() {
            return relation.size();
          }
        });
  }

  /** Reads rows into an ordinary relation, within the budget. */
  public static AuRelation collect(RelDataType rowType, Enumerator<?> rows, Budget budget) {
    List<ValueType> types =
        RelOptUtil.getFieldTypeList(rowType).stream().map(SqlTypes::toValueType).toList();
    List<ColumnBuilder> builders = types.stream().map(ColumnBuilder::new).toList();
    int size = 0;
    while (rows.moveNext()) {
      @Nullable Object[] row = cells(rows.current(), types.size());
      if (size++ % ROWS_BETWEEN_CHECKS == 0) {
        budget.admit("Reading rows from Calcite", size, ARRAYS_PER_COLUMN * types.size());
      }
      for (int index = 0; index < builders.size(); index++) {
        if (row[index] instanceof BigDecimal number) {
          requireRoom(rowType.getFieldList().get(index), number);
        }
        builders.get(index).addCertain(CalciteValues.fromCalcite(types.get(index), row[index]));
      }
    }
    return new AuRelation(
        builders.stream().map(ColumnBuilder::build).toList(), Multiplicities.ones(size));
  }

  /** Whether the type is Java's BigDecimal, which says nothing of its places. */
  public static boolean lacksScale(RelDataType type) {
    return type.getSqlTypeName() == SqlTypeName.DECIMAL
        && type.getScale() == RelDataType.SCALE_NOT_SPECIFIED;
  }

  private static void requireRoom(RelDataTypeField field, BigDecimal number) {
    if (lacksScale(field.getType()) && number.stripTrailingZeros().scale() > 0) {
      throw new AuException(
          AuException.Category.BAD_DATA,
          "The column %s holds %s, but its type has no places. Declare it as DECIMAL(p, s), or wrap its table with AuTables.encoded"
              .formatted(field.getName(), number.toPlainString()));
    }
  }

  /** Calcite passes a row of one column bare, and some operators pass rows as lists. */
  private static @Nullable Object[] cells(@Nullable Object row, int width) {
    if (width == 1) {
      return row instanceof Object[] array && array.length == 1 ? array : new Object[] {row};
    }
    return row instanceof List<?> list ? list.toArray() : (Object[]) Objects.requireNonNull(row);
  }
}
