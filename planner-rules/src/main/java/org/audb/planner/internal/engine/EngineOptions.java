package org.audb.planner.internal.engine;

import java.time.ZoneId;

/**
 * The settings of an {@link Engine}.
 *
 * @param timeZone the zone of CURRENT_DATE and its like
 * @param optimize off only to test that the optimiser changes no answer
 */
public record EngineOptions(ZoneId timeZone, boolean optimize) {
  public static final EngineOptions DEFAULT = new EngineOptions(ZoneId.systemDefault(), true);

  public EngineOptions withTimeZone(ZoneId zone) {
    return new EngineOptions(zone, optimize);
  }

  public EngineOptions withOptimize(boolean on) {
    return new EngineOptions(timeZone, on);
  }
}
