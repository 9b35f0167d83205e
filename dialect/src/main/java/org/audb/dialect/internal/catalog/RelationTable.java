package org.audb.dialect.internal.catalog;

import java.util.List;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.Budget;
import org.jspecify.annotations.Nullable;

/**
 * A stored table, AU or ordinary. {@link #load} is called for each execution, from any thread, so
 * it should keep what it has read and notice when that is stale.
 */
public abstract class RelationTable extends EncodedTable {
  /** A table that never changes. */
  public static RelationTable of(NamedRelation contents) {
    return new RelationTable() {
      @Override
      public NamedRelation load() {
        return contents;
      }
    };
  }

  /** The same as {@link #load()}. Override it where reading can be cancelled. */
  public NamedRelation load(Budget budget) {
    return load();
  }

  /**
   * What reads this table together with others, in place of {@link #load}; null if nothing does.
   */
  public @Nullable TableStore store() {
    return null;
  }

  /** What a plan relies on besides the heading. It is asked first, since it may take long. */
  public Object definition(Budget budget) {
    return List.of();
  }

  /** Sentences for the user about how the rows were read. */
  public List<String> warnings() {
    return List.of();
  }

  /** All that planning needs. Override it where it is known without reading the rows. */
  @Override
  public Heading heading() {
    return load().heading();
  }
}
