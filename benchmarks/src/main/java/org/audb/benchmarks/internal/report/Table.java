package org.audb.benchmarks.internal.report;

import java.util.Collections;
import java.util.Locale;

/** Prints a Markdown table row by row, so that a long run shows its progress. */
public final class Table {
  private Table() {}

  public static void start(String title, String... headings) {
    System.out.printf("%n## %s%n%n", title);
    row(headings);
    row(Collections.nCopies(headings.length, "---").toArray(String[]::new));
  }

  public static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  public static String milliseconds(double time) {
    return String.format(Locale.ROOT, time < 10 ? "%.1f ms" : "%,.0f ms", time);
  }

  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  public static String ratio(double value) {
    return String.format(Locale.ROOT, value < 0.1 ? "%.3f" : value < 10 ? "%.2f" : "%.1f", value);
  }
}
