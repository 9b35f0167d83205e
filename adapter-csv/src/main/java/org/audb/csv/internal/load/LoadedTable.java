package org.audb.csv.internal.load;

import java.util.List;
import org.audb.core.internal.relation.NamedRelation;

/**
 * What the files of a table hold.
 *
 * @param warnings a sentence or two on each guess that was made in reading them
 */
public record LoadedTable(NamedRelation contents, List<String> warnings) {}
