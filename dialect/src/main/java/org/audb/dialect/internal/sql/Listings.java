package org.audb.dialect.internal.sql;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.rel.logical.LogicalValues;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.relation.Heading;

/** The answers of SHOW TABLES and DESCRIBE, as constant plans. */
final class Listings {
  private Listings() {}

  static LogicalQuery tables(RelOptCluster cluster, Set<String> names) {
    return constant(cluster, List.of("name"), names.stream().map(List::of).toList());
  }

  static LogicalQuery columns(LogicalQuery query) {
    List<List<String>> rows = new ArrayList<>();
    for (Heading.Field field : query.heading().fields()) {
      RelDataType type = query.rowType().getFieldList().get(rows.size()).getType();
      rows.add(
          List.of(
              field.name(),
              SqlTypeUtil.isDecimal(type)
                  ? "DECIMAL(" + type.getPrecision() + "," + type.getScale() + ")"
                  : type.getSqlTypeName().getSpaceName().replaceFirst("^CHAR$", "VARCHAR"),
              field.nullable() ? "YES" : "NO",
              field.bounded() ? "YES" : "NO"));
    }
    return constant(
        query.plan().getCluster(), List.of("column_name", "column_type", "null", "bounds"), rows);
  }

  private static LogicalQuery constant(
      RelOptCluster cluster, List<String> names, List<List<String>> rows) {
    RelDataType text = cluster.getTypeFactory().createSqlType(SqlTypeName.VARCHAR);
    RelDataType type =
        cluster.getTypeFactory().createStructType(Collections.nCopies(names.size(), text), names);
    ImmutableList.Builder<ImmutableList<RexLiteral>> tuples = ImmutableList.builder();
    for (List<String> row : rows) {
      tuples.add(
          row.stream()
              .map(cluster.getRexBuilder()::makeLiteral)
              .collect(ImmutableList.toImmutableList()));
    }
    return new LogicalQuery(
        LogicalValues.create(cluster, type, tuples.build()), type, false, List.of(), null);
  }
}
