package org.audb.core.internal.draw;

import com.google.common.base.Suppliers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.runtime.Remarks;

/** One of the worlds of a run. It holds no rows: its cells are drawn when they are read. */
public final class DrawnWorld {
  private final Noise run;
  private final Noise own;

  /** How many standard deviations a range reaches to each side; 0 if ranges are hard. */
  private final double reach;

  private final Budget budget;
  private final Remarks remarks;
  private final Map<Object, Supplier<Object>> shared;

  private DrawnWorld(
      Noise run,
      int number,
      double reach,
      Budget budget,
      Remarks remarks,
      Map<Object, Supplier<Object>> shared) {
    this.run = run;
    this.own = run.branch(number);
    this.reach = reach;
    this.budget = budget;
    this.remarks = remarks;
    this.shared = shared;
  }

  /** Starts a run. */
  public static DrawnWorld first(DrawOptions options, Budget budget, Remarks remarks) {
    Double level = options.level();
    return new DrawnWorld(
        new Noise(options.seed()).branch(0),
        1,
        level == null ? 0 : Normal.spanning(level),
        budget,
        remarks,
        new ConcurrentHashMap<>());
  }

  /** Another world of the same run. */
  public DrawnWorld numbered(int number) {
    return new DrawnWorld(run, number, reach, budget, remarks, shared);
  }

  /** The numbers for one stored column, or for one call in a query's text. */
  public Noise noise(long site) {
    return own.branch(site);
  }

  /** Whether every draw lies within its bounds. */
  public boolean keepsBounds() {
    return reach == 0;
  }

  /** What is the same in all worlds of the run. The first to ask works it out. */
  public <T> T once(Object key, Class<T> type, Supplier<T> work) {
    Supplier<Object> known = shared.get(key);
    if (known == null) {
      known = shared.computeIfAbsent(key, absent -> Suppliers.memoize(work::get));
    }
    return type.cast(known.get());
  }

  double reach() {
    return reach;
  }

  Remarks remarks() {
    return remarks;
  }

  Budget budget() {
    return budget;
  }
}
