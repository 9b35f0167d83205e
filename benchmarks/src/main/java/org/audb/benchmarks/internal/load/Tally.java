package org.audb.benchmarks.internal.load;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;

/** What the clients have seen. Safe across threads. */
public final class Tally {
  public final LongAdder replacements = new LongAdder();
  final LongAdder drops = new LongAdder();
  private final List<Long> latencies = new ArrayList<>();
  private int faults;

  synchronized void answered(long nanos) {
    latencies.add(nanos / 1_000_000);
  }

  synchronized void fault(String what) {
    if (faults++ < 10) {
      System.err.println(what);
    }
  }

  synchronized int answers() {
    return latencies.size();
  }

  public synchronized boolean isClean() {
    return faults == 0 && !latencies.isEmpty();
  }

  @Override
  public synchronized String toString() {
    Collections.sort(latencies);
    return String.format(
        Locale.ROOT,
        "%,d right answers (median %d ms, 99th percentile %d ms), %d wrong or failed, %d dropped connections, %d replacements of the file",
        latencies.size(),
        percentile(50),
        percentile(99),
        faults,
        drops.sum(),
        replacements.sum());
  }

  private long percentile(int percent) {
    return latencies.isEmpty() ? 0 : latencies.get((latencies.size() - 1) * percent / 100);
  }
}
