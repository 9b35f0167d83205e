package org.audb.cli.internal.plot;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The one or two columns that name the rows of a ranking. */
record RowLabels(List<Series> columns) {
  /** A second column is added only if the first repeats itself among the rows that get a label. */
  static RowLabels choose(List<Series> candidates, int[] labelled) {
    List<Series> rest = new ArrayList<>(candidates);
    RowLabels labels = new RowLabels(List.of());
    while (!rest.isEmpty()
        && (labels.columns.isEmpty()
            || (labels.columns.size() < 2 && labels.distinct(labelled) < labelled.length))) {
      RowLabels fewer = labels;
      long known = fewer.distinct(labelled);
      Series best =
          rest.stream()
              .min(
                  Comparator.comparing(
                          (Series series) -> fewer.with(series).distinct(labelled) <= known)
                      .thenComparing(series -> series.obscurity() == Series.MEASURE)
                      .thenComparingLong(series -> -fewer.with(series).distinct(labelled))
                      .thenComparingInt(Series::obscurity))
              .orElseThrow();
      if (!fewer.columns.isEmpty() && fewer.with(best).distinct(labelled) == known) {
        break;
      }
      rest.remove(best);
      labels = fewer.with(best);
    }
    return labels;
  }

  String name() {
    return columns.stream().map(Series::name).collect(joining(", "));
  }

  String of(int row) {
    return columns.stream().map(series -> series.text(row)).collect(joining(", "));
  }

  private RowLabels with(Series series) {
    List<Series> more = new ArrayList<>(columns);
    more.add(series);
    return new RowLabels(more);
  }

  private long distinct(int[] rows) {
    return Arrays.stream(rows).mapToObj(this::of).distinct().count();
  }
}
