package org.audb.core.internal.find;

import java.util.List;

/**
 * What a search for bounds came to.
 *
 * @param pairings one for each estimate; two copies of an estimate share their bounds
 * @param doubts what looks like bounds, and is left alone
 */
public record Findings(List<Pairing> pairings, List<Unsettled> doubts) {
  public static final Findings NONE = new Findings(List.of(), List.of());

  /** Why columns are left alone. */
  public enum Cause {
    /** More than one reading fits. */
    SEVERAL,
    /** The one reading fits, but the names may mean extremes or limits. */
    WEAK_NAMES,
    /** The names tell the estimate, and too many of its values lie outside. */
    OUTSIDE,
    /** No column fits. The one reading has no estimate. */
    NO_ESTIMATE,
    /** The one reading is of a standard error. It may have no estimate. */
    STANDARD_ERROR
  }

  /** Columns that were left alone, with the readings that someone could choose from. */
  public record Unsettled(Cause cause, List<Pairing> readings) {}

  public boolean isEmpty() {
    return pairings.isEmpty() && doubts.isEmpty();
  }
}
