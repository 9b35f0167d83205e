package org.audb.csv.internal.infer;

import java.util.List;
import org.audb.core.internal.relation.Remark;

/**
 * What typing one logical column had to guess or pass over.
 *
 * @param gaps the marks in it that are read as NULL
 * @param warnings for every query of the table
 * @param remarks for the queries that use the column
 * @param declared whether its type was given, and not inferred
 * @param unit the per cent or currency sign that reading dropped, or empty
 */
public record ColumnDoubts(
    List<String> gaps, List<String> warnings, List<Remark> remarks, boolean declared, String unit) {
  public static final ColumnDoubts NONE =
      new ColumnDoubts(List.of(), List.of(), List.of(), false, "");
}
