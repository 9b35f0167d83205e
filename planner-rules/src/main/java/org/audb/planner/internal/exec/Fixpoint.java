package org.audb.planner.internal.exec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Copies;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Repeats a step on the rows that the last round added, until it adds none.
 *
 * @param binding the number under which the step reads those rows
 * @param types the types of the result
 * @param stepTypes the types in which the step reads them
 * @param all whether rows seen before count as new
 */
public record Fixpoint(
    Operator seed,
    Operator step,
    int binding,
    List<ValueType> types,
    List<ValueType> stepTypes,
    boolean all)
    implements Operator {
  private static final int MAX_ROUNDS = 1_000_000;

  /** What a cell costs while it is collected, in longs; it is boxed if duplicates are sought. */
  private static final int CELL_COST = 12;

  @Override
  public AuRelation run(Execution execution) {
    List<ColumnBuilder> result = types.stream().map(ColumnBuilder::new).toList();
    Set<List<@Nullable Object>> seen = new HashSet<>();
    int size = 0;
    AuRelation made = seed.run(execution);
    for (int round = 0; made.size() > 0; round++) {
      if (round > MAX_ROUNDS) {
        throw new AuException(
            Category.LIMIT,
            "WITH RECURSIVE has not ended after 1,000,000 rounds, which is the limit;"
                + " give its step a WHERE that ends it");
      }
      AuRelation rows = convert(Copies.guessWorld(made, execution.budget()), stepTypes);
      execution
          .budget()
          .admit("WITH RECURSIVE", (long) size + rows.size(), CELL_COST * types.size());
      AuRelation added = collect(rows, seen, result);
      size += added.size();
      made = added.size() == 0 ? added : step.run(execution.bind(binding, added));
    }
    return new AuRelation(
        result.stream().map(ColumnBuilder::build).toList(), Multiplicities.ones(size));
  }

  /** Appends the new rows to the result, and returns them. */
  private AuRelation collect(
      AuRelation rows, Set<List<@Nullable Object>> seen, List<ColumnBuilder> result) {
    int[] added = new int[rows.size()];
    int count = 0;
    for (int row = 0; row < rows.size(); row++) {
      List<@Nullable Object> values = new ArrayList<>(result.size());
      for (Column column : rows.columns()) {
        values.add(column.coding().decode(column.guess()[row]));
      }
      if (all || seen.add(values)) {
        added[count++] = row;
        for (int index = 0; index < result.size(); index++) {
          result.get(index).addCertain(values.get(index));
        }
      }
    }
    return count == added.length ? rows : rows.gather(Arrays.copyOf(added, count));
  }

  private static AuRelation convert(AuRelation rows, List<ValueType> wanted) {
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < wanted.size(); index++) {
      columns.addAll(Columns.unify(wanted.get(index), List.of(rows.column(index))));
    }
    return new AuRelation(columns, rows.multiplicities());
  }
}
