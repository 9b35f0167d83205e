package org.audb.jdbc.internal.session;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;
import org.audb.planner.internal.engine.PreparedQuery;

/** An answer, with the plan that gave it and what its operators noticed. */
record Outcome(PreparedQuery query, NamedRelation answer, Remarks remarks) {
  /** This leaves 14 of a DECIMAL's digits before the point. */
  private static final int MAX_PLACES = 24;

  /**
   * Only the rows show how many places PARSE_RANGE needs. If it had to round, the query is planned
   * and run again with a finer type.
   */
  static Outcome of(
      PreparedQuery query, Budget budget, BiFunction<PreparedQuery, Remarks, NamedRelation> run) {
    Remarks remarks = new Remarks();
    NamedRelation rounded = null;
    try {
      rounded = run.apply(query, remarks);
    } catch (AuException fault) {
      // A number that was rounded to zero may have been a divisor.
      if (isStop(fault) || remarks.wantedPlaces() == 0) {
        throw fault;
      }
    }
    if (rounded != null && remarks.wantedPlaces() == 0) {
      return new Outcome(query, rounded, remarks);
    }
    try {
      PreparedQuery finer =
          query.withRangeScale(Math.min(MAX_PLACES, remarks.wantedPlaces()), budget);
      Remarks again = new Remarks();
      return new Outcome(finer, run.apply(finer, again), again);
    } catch (AuException fault) {
      // The finer type may overflow where the first did not.
      if (rounded == null || isStop(fault)) {
        throw fault;
      }
      return new Outcome(query, rounded, remarks);
    }
  }

  List<String> warnings() {
    return Stream.concat(query.warnings().stream(), remarks.warnings().stream()).toList();
  }

  private static boolean isStop(AuException fault) {
    return fault.category() == Category.CANCELLED || fault.category() == Category.TIMEOUT;
  }
}
