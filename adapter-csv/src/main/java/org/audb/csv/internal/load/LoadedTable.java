package org.audb.csv.internal.load;

import java.util.List;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.dialect.internal.catalog.Storage;

/**
 * What the files of a table hold.
 *
 * @param storage the columns that a database has if it is loaded from these files
 * @param warnings a sentence or two on each guess that was made in reading them
 */
public record LoadedTable(NamedRelation contents, List<String> warnings, Storage storage) {}
