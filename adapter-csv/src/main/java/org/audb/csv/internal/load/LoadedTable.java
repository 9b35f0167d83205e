package org.audb.csv.internal.load;

import java.util.List;
import java.util.stream.Stream;
import org.audb.core.internal.relation.ColumnReport;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.relation.Remark;
import org.audb.core.internal.text.DecimalMark;
import org.audb.dialect.internal.catalog.Storage;

/**
 * What the files of a table hold.
 *
 * @param storage the columns that a database has if it is loaded from these files
 * @param warnings a sentence or two on each guess that was made in reading them
 * @param remarks what only the queries that use certain columns are told
 * @param reports one for each logical column
 * @param decimalMark the stated one, or what the files show of it
 */
public record LoadedTable(
    NamedRelation contents,
    List<String> warnings,
    Storage storage,
    List<Remark> remarks,
    List<ColumnReport> reports,
    DecimalMark decimalMark) {
  /** The same rows, as those of a file that was first turned into text. */
  public LoadedTable converted(List<String> earlierWarnings, DecimalMark ownMark) {
    List<String> all = Stream.concat(earlierWarnings.stream(), warnings.stream()).toList();
    return new LoadedTable(contents, all, storage, remarks, reports, ownMark);
  }

  /** Semicolons between the cells hint at a decimal comma, but prove nothing. */
  LoadedTable separatedBy(char separator) {
    boolean hint = separator == ';' && decimalMark == DecimalMark.UNSEEN;
    return hint ? converted(List.of(), DecimalMark.DISPUTED) : this;
  }
}
