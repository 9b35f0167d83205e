package org.audb.database.internal.rewrite.sql;

import java.util.List;

/**
 * Where some {@link Rows} come from.
 *
 * @param label what the step is for, which shows in its name
 * @param clause the table of a source, the condition of a filter or join, or the end of a sort
 * @param keys the columns of a GROUP BY
 */
record Origin(Kind kind, String label, List<Rows> inputs, String clause, List<String> keys) {
  enum Kind {
    SOURCE,
    FILTER,
    /** Shows no column of its input. */
    SEALED,
    JOIN,
    LEFT_JOIN,
    /** Shows only the keys of its input. */
    GROUP,
    /** Groups by its keys and by whatever else is asked of it. */
    REGROUP,
    SERIES,
    ORDERED,
    UNION
  }

  Origin(Kind kind, String label, List<Rows> inputs, String clause) {
    this(kind, label, inputs, clause, List.of());
  }

  /** Whether the rows show a column that an input has. */
  boolean passes(String column) {
    return switch (kind) {
      case SOURCE, SEALED, UNION -> false;
      case GROUP -> keys.contains(column);
      default -> inputs.stream().anyMatch(input -> input.has(column));
    };
  }

  /** Whether the SELECT that makes the rows can compute ordinary columns as well. */
  boolean computes() {
    return switch (kind) {
      case FILTER, SEALED, JOIN, LEFT_JOIN -> true;
      default -> false;
    };
  }

  boolean groups() {
    return kind == Kind.GROUP || kind == Kind.REGROUP;
  }
}
