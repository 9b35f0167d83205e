package org.audb.planner.internal.rel;

import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.sort.SortKey;
import org.audb.core.internal.value.Codes;
import org.audb.planner.internal.exec.Operator;

/** NULL sorts above every value, so gaps win a descending ranking. People seldom mean that. */
public final class LeadingNulls {
  private LeadingNulls() {}

  /** The input of a top-k or a rank, with a warning if its rows have such gaps. */
  public static Operator watch(Operator input, RelDataType rowType, List<SortKey> keys) {
    if (keys.isEmpty() || !keys.get(0).descending() || !keys.get(0).nullsFirst()) {
      return input;
    }
    RelDataTypeField key = rowType.getFieldList().get(keys.get(0).column());
    if (!key.getType().isNullable()) {
      return input;
    }
    // Calcite names a computed key EXPR$1, $f2 or the like.
    String name = key.getName().contains("$") ? "sort key" : key.getName();
    String warning =
        ("Rows whose %s is NULL lead this descending ranking, as NULL sorts above every value. Write"
                + " DESC NULLS LAST to put them last, or use IMPUTE to give them a range.")
            .formatted(name);
    return execution -> {
      AuRelation rows = input.run(execution);
      if (!execution.facts().asksForNullsFirst() && hasNullAndValue(rows, key.getIndex())) {
        execution.remarks().warn(warning);
      }
      return rows;
    };
  }

  private static boolean hasNullAndValue(AuRelation rows, int key) {
    long[] guesses = rows.column(key).guess();
    boolean gap = false;
    boolean value = false;
    for (int row = 0; row < guesses.length && !(gap && value); row++) {
      if (guesses[row] == Codes.NULL) {
        gap |= rows.multiplicities().sg(row) > 0;
      } else {
        value = true;
      }
    }
    return gap && value;
  }
}
