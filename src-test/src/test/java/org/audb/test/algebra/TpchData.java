package org.audb.test.algebra;

import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueType;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;

/** The TPC-H tables, with 2% of the quantities, prices and dates made uncertain. */
final class TpchData {
  private static final double UNCERTAIN_SHARE = 0.02;
  private static final Pattern DOUBTED = Pattern.compile(".*(quantity|qty|price|cost|date)");
  private static final int MOST_DAYS = 20;
  private static final int MOST_PERCENT = 15;

  private TpchData() {}

  static Database generate(double scale, Random random) {
    List<AuTable> tables = new ArrayList<>();
    for (TpchTable<?> table : TpchTable.getTables()) {
      tables.add(generate(table, scale, random));
    }
    return new Database(tables);
  }

  /** A world in which each value is at its lower bound, its upper bound, or half way to either. */
  static Database sample(Database database, Random random, double towardsUpper) {
    UnaryOperator<AuValue> choose =
        value -> {
          Object end = random.nextDouble() < towardsUpper ? value.ub() : value.lb();
          return AuValue.certain(random.nextInt(4) == 0 ? halfWay(value.guess(), end) : end);
        };
    List<AuTable> tables = new ArrayList<>();
    for (AuTable table : database.tables()) {
      List<AuRow> rows = new ArrayList<>();
      for (AuRow row : table.rows()) {
        List<AuValue> values = new ArrayList<>(row.values());
        values.replaceAll(value -> value.isPoint() ? value : choose.apply(value));
        rows.add(new AuRow(values, 1, 1, 1));
      }
      tables.add(new AuTable(table.name(), table.columns(), false, rows));
    }
    return new Database(tables);
  }

  private static <E extends TpchEntity> AuTable generate(
      TpchTable<E> table, double scale, Random random) {
    List<TpchColumn<E>> columns = table.getColumns();
    List<Boolean> doubted =
        columns.stream().map(column -> DOUBTED.matcher(column.getColumnName()).matches()).toList();
    List<Domain> domains =
        columns.stream()
            .map(column -> new Domain(column.getColumnName(), typeOf(column), List.of()))
            .toList();
    List<AuRow> rows = new ArrayList<>();
    for (E entity : table.createGenerator(scale, 1, 1)) {
      List<AuValue> values = new ArrayList<>();
      for (int index = 0; index < columns.size(); index++) {
        Object value = valueOf(columns.get(index), entity);
        boolean date = domains.get(index).type().equals(ValueType.DATE);
        values.add(
            doubted.get(index) && random.nextDouble() < UNCERTAIN_SHARE
                ? new AuValue(
                    move(value, date, -1, random), value, move(value, date, 1, random), false)
                : AuValue.certain(value));
      }
      rows.add(new AuRow(values, 1, 1, 1));
    }
    return new AuTable(table.getTableName(), domains, false, rows);
  }

  private static ValueType typeOf(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> ValueType.BIGINT;
      case INTEGER -> ValueType.INTEGER;
      case DATE -> ValueType.DATE;
      case DOUBLE -> ValueType.decimal(2);
      case VARCHAR -> ValueType.TEXT;
    };
  }

  private static <E extends TpchEntity> Object valueOf(TpchColumn<E> column, E entity) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER -> column.getIdentifier(entity);
      case INTEGER -> (long) column.getInteger(entity);
      case DATE -> (long) column.getDate(entity);
      case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(entity) * 100), 2);
      case VARCHAR -> column.getString(entity);
    };
  }

  private static Object move(Object value, boolean date, int direction, Random random) {
    long units = units(value);
    long step = date ? random.nextInt(MOST_DAYS) : units * random.nextInt(MOST_PERCENT) / 100;
    return like(value, units + direction * (step + 1));
  }

  private static Object halfWay(Object from, Object to) {
    return like(from, (units(from) + units(to)) / 2);
  }

  private static long units(Object value) {
    return value instanceof BigDecimal decimal ? decimal.unscaledValue().longValue() : (Long) value;
  }

  private static Object like(Object model, long units) {
    return model instanceof BigDecimal ? BigDecimal.valueOf(units, 2) : Long.valueOf(units);
  }
}
