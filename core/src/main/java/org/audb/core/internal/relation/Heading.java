package org.audb.core.internal.relation;

import java.util.List;
import org.audb.core.internal.value.ValueType;

/**
 * The logical columns of a table or an answer, known before any row is.
 *
 * @param uncertain whether this is an AU table or answer, and not an ordinary one
 * @param ordered whether the rows carry positions, as after a final ORDER BY
 */
public record Heading(List<Field> fields, boolean uncertain, boolean ordered) {
  /**
   * One logical column.
   *
   * @param bounded whether it is shown with bounds; if not, its values are points
   */
  public record Field(String name, ValueType type, boolean nullable, boolean bounded) {}

  public Heading {
    fields = List.copyOf(fields);
  }
}
