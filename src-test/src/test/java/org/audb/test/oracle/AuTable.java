package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;

/**
 * A table for the oracle. The bounds and guesses of its ranges must be on their domain's ladder.
 *
 * @param nullable whether its columns other than {@code id} are declared nullable
 */
public record AuTable(String name, List<Domain> columns, boolean nullable, List<AuRow> rows) {

  AuTable withRows(List<AuRow> others) {
    return new AuTable(name, columns, nullable, others);
  }

  boolean isCertain() {
    return rows.stream().allMatch(AuRow::isCertain);
  }

  /** The table as the engine stores it. Only the columns that hold a range get bounds. */
  public NamedRelation toRelation() {
    List<Column> stored = new ArrayList<>();
    List<Heading.Field> fields = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      Domain domain = columns.get(index);
      ColumnBuilder builder = new ColumnBuilder(domain.type());
      for (AuRow row : rows) {
        builder.add(row.values().get(index));
      }
      Column column = builder.build();
      stored.add(column);
      fields.add(
          new Heading.Field(
              domain.name(), domain.type(), nullable && index > 0, !column.isCertain()));
    }
    Multiplicities counts =
        Multiplicities.of(
            rows.stream().mapToLong(AuRow::lb).toArray(),
            rows.stream().mapToLong(AuRow::sg).toArray(),
            rows.stream().mapToLong(AuRow::ub).toArray());
    AuRelation relation = new AuRelation(stored, counts);
    boolean uncertain = !relation.isCertain() || !counts.isOnes();
    return new NamedRelation(new Heading(fields, uncertain, false), relation);
  }

  /** The table as a file with typed headers and bound columns. */
  public String toCsv() {
    List<Boolean> bounded = IntStream.range(0, columns.size()).mapToObj(this::isBounded).toList();
    StringJoiner header = new StringJoiner(",", "", ",row_lb:long,row_sg:long,row_ub:long\n");
    for (int index = 0; index < columns.size(); index++) {
      Domain column = columns.get(index);
      for (String part : bounded.get(index) ? List.of("", "_lb", "_ub") : List.of("")) {
        header.add('"' + column.name() + part + ":" + column.sqlType().replace(" ", "") + '"');
      }
      if (bounded.get(index) && nullable) {
        header.add(column.name() + "_maybe_null:boolean");
      }
    }
    StringBuilder text = new StringBuilder(header.toString());
    for (AuRow row : rows) {
      for (int index = 0; index < columns.size(); index++) {
        ValueType type = columns.get(index).type();
        AuValue value = row.values().get(index);
        text.append(cell(type, value.guess(), ""));
        if (bounded.get(index)) {
          boolean open = value.lb() == null && value.ub() == null && !value.isAlwaysNull();
          text.append(cell(type, value.lb(), open ? "-inf" : ""));
          text.append(cell(type, value.ub(), open ? "inf" : ""));
          text.append(nullable ? value.maybeNull() + "," : "");
        }
      }
      text.append("%d,%d,%d\n".formatted(row.lb(), row.sg(), row.ub()));
    }
    return text.toString();
  }

  private boolean isBounded(int column) {
    return rows.stream().anyMatch(row -> !row.values().get(column).isPoint());
  }

  private static String cell(ValueType type, Object value, String absent) {
    if (value instanceof String text) {
      return '"' + text.replace("\"", "\"\"") + "\",";
    }
    return (value == null ? absent : ValueText.plain(type, value)) + ",";
  }

  @Override
  public String toString() {
    return name + columns.stream().map(Domain::name).toList() + "\n" + AuRow.show(rows);
  }
}
