package org.audb.core.internal.runtime;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the operators of one execution noticed in the rows. Safe across threads. */
public final class Remarks {
  /** An operator in a loop could word its warning anew in each round. */
  private static final int MAX_WARNINGS = 10;

  private final Set<String> warnings = new LinkedHashSet<>();
  private int places;
  private volatile boolean hasUndeclaredNulls;

  /** Keeps a sentence or two for the user, once. */
  public synchronized void warn(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Notes a NULL that no type foresaw: a function failed outside the guess world, or another
   * adapter's table has one in a column that it declares NOT NULL.
   */
  public void noteUndeclaredNull() {
    hasUndeclaredNulls = true;
  }

  public boolean hasUndeclaredNulls() {
    return hasUndeclaredNulls;
  }

  /** Notes that PARSE_RANGE rounded a number with this many digits after the point. */
  public synchronized void wantPlaces(int wanted) {
    places = Math.max(places, wanted);
  }

  /** The scale at which PARSE_RANGE would have rounded nothing; zero if it did not. */
  public synchronized int wantedPlaces() {
    return places;
  }
}
