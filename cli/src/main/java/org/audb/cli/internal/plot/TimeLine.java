package org.audb.cli.internal.plot;

import static org.audb.jdbc.internal.outline.QueryShape.ABSENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType.Kind;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of an answer follow each other in time.
 *
 * @param partitions the columns that tell its series apart
 */
record TimeLine(int time, List<Integer> partitions) {
  private static final Pattern CALENDAR_NAME =
      Pattern.compile(
          "(?i)(?<![a-z])(?:year|yr|jahr|ann[ée]e|año|quarter|month|week|day|hour|period|time|date|season)(?![a-z])");

  /** Texts such as 2019/20, 2020-03 and 2020 Q1, which sort in the order of time. */
  private static final Pattern PERIOD =
      Pattern.compile("[12]\\d{3}(?: ?[-/–]? ?(?:[QHS]\\d|[MW]?\\d\\d|\\d{4}))");

  private static final int LEAST_TIMES = 3;
  private static final int MOST_KEYS = 12;

  /** Events may share a moment now and then, and still be one series. */
  private static final double MOST_TIES = 0.1;

  /**
   * The time line of an answer, or null if it is in another order.
   *
   * @param value the column to draw
   * @param sortColumn the first key of the final ORDER BY
   */
  static @Nullable TimeLine find(NamedRelation answer, int value, int sortColumn) {
    List<Integer> others =
        IntStream.range(0, answer.heading().fields().size())
            .filter(column -> column != value && answer.relation().column(column).isCertain())
            .boxed()
            .sorted(Comparator.comparing(column -> column != sortColumn))
            .toList();
    boolean sorted = answer.relation().position() != null;
    if (sorted && sortColumn == ABSENT) {
      return null;
    }
    for (int time : others) {
      if (isTime(Series.of(answer, time))) {
        for (List<Integer> keys : candidateKeys(answer, others, time)) {
          boolean explained =
              sortColumn == ABSENT || sortColumn == time || keys.contains(sortColumn);
          TimeLine line = new TimeLine(time, keys);
          if (explained && line.fits(answer)) {
            return line;
          }
        }
      }
    }
    return null;
  }

  static boolean isTime(Series series) {
    if (series.type().kind() == Kind.TEXT) {
      List<Object> texts = series.column().coding().dictionary();
      return texts.stream().allMatch(text -> PERIOD.matcher((String) text).matches());
    }
    return series.isTemporal()
        || (series.type().isInteger() && CALENDAR_NAME.matcher(series.name()).find());
  }

  /** No column, then each one, then each two. Names come before codes. */
  private static List<List<Integer>> candidateKeys(
      NamedRelation answer, List<Integer> others, int time) {
    List<Integer> keys =
        others.stream()
            .filter(column -> column != time && Series.of(answer, column).isDiscrete())
            .filter(column -> Series.of(answer, column).varies())
            .sorted(Comparator.comparingInt(column -> Series.of(answer, column).obscurity()))
            .limit(MOST_KEYS)
            .toList();
    List<List<Integer>> candidates = new ArrayList<>(List.of(List.of()));
    keys.forEach(key -> candidates.add(List.of(key)));
    for (int second = 1; second < keys.size(); second++) {
      for (int first = 0; first < second; first++) {
        candidates.add(List.of(keys.get(first), keys.get(second)));
      }
    }
    return candidates;
  }

  /** Whether time runs one way in each partition, and those are long enough to be lines. */
  private boolean fits(NamedRelation answer) {
    long[] times = answer.relation().column(time).guess();
    Map<List<Long>, Long> latest = new HashMap<>();
    int[] steps = new int[3];
    for (int index = 0; index < times.length; index++) {
      int row = index;
      List<Long> key =
          partitions.stream().map(c -> answer.relation().column(c).guess()[row]).toList();
      Long before = times[row] == Codes.NULL ? null : latest.put(key, times[row]);
      if (before != null) {
        steps[1 + Integer.signum(Long.compare(times[row], before))]++;
      }
      if ((steps[0] > 0 && steps[2] > 0) || steps[1] > MOST_TIES * times.length) {
        return false;
      }
    }
    return steps[0] + steps[2] >= latest.size()
        && Arrays.stream(times).distinct().limit(LEAST_TIMES).count() == LEAST_TIMES;
  }
}
