package org.audb.csv.internal.load;

import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.text.NumberStyle;
import org.audb.dialect.internal.catalog.Storage;
import org.jspecify.annotations.Nullable;

/**
 * What the files of a table hold.
 *
 * @param storage the columns that a database has if it is loaded from these files
 * @param warnings a sentence or two on each guess that was made in reading them
 * @param remarks what only the queries that use certain columns are told
 * @param reports one for each logical column
 * @param numberStyle the stated one, or the one that all the files prove; else null
 */
public record LoadedTable(
    NamedRelation contents,
    List<String> warnings,
    Storage storage,
    List<Remark> remarks,
    List<ColumnReport> reports,
    @Nullable NumberStyle numberStyle) {
  /** The same rows, as those of a file that was first turned into text. */
  public LoadedTable converted(List<String> earlierWarnings, @Nullable NumberStyle ownStyle) {
    List<String> all = Stream.concat(earlierWarnings.stream(), warnings.stream()).toList();
    return new LoadedTable(contents, all, storage, remarks, reports, ownStyle);
  }
}
