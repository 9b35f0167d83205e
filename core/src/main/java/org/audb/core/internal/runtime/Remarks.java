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

  /** Keeps a sentence or two for the user, once. */
  public synchronized void warn(String warning) {
    if (warnings.size() < MAX_WARNINGS) {
      warnings.add(warning);
    }
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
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
