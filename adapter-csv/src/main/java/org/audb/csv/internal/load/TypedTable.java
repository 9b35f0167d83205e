package org.audb.csv.internal.load;

import java.util.List;
import java.util.Map;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.text.NumberStyle;
import org.audb.csv.internal.infer.ColumnDoubts;
import org.jspecify.annotations.Nullable;

/**
 * A table's stored columns with their types, and what typing them showed.
 *
 * @param labels what a second header row calls each column; none without such a row
 * @param doubts by the name of the logical column
 * @param numberStyle the stated one, or the one that all the files prove; else null
 */
record TypedTable(
    List<Column> columns,
    List<String> labels,
    List<String> warnings,
    Map<String, ColumnDoubts> doubts,
    @Nullable NumberStyle numberStyle) {}
