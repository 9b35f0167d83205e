package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.core.internal.value.AuValue;

/** Deals the rows of one world's answer to result rows that hold them, as a flow. */
public final class Assignment {
  private static final Object ANY = new Object();

  private final List<AuRow> result;
  private final int[][] holders;
  private final List<List<Integer>> dealt = new ArrayList<>();
  private final boolean[] placed;

  private Assignment(List<AuRow> result, List<List<Object>> answer) {
    this.result = result;
    this.holders = new int[answer.size()][];
    this.placed = new boolean[answer.size()];
    // An id in the first column narrows the search, which keeps large tables quick.
    boolean keyed =
        result.stream().allMatch(row -> idOf(row) != null)
            && answer.stream().allMatch(row -> !row.isEmpty() && row.get(0) instanceof Long);
    Map<Object, List<Integer>> candidates =
        IntStream.range(0, result.size())
            .boxed()
            .collect(Collectors.groupingBy(to -> keyed ? idOf(result.get(to)) : ANY));
    for (int index = 0; index < holders.length; index++) {
      List<Object> row = answer.get(index);
      holders[index] =
          candidates.getOrDefault(keyed ? row.get(0) : ANY, List.of()).stream()
              .mapToInt(Integer::intValue)
              .filter(to -> result.get(to).holds(row))
              .toArray();
    }
    result.forEach(row -> dealt.add(new ArrayList<>()));
  }

  /**
   * Why no deal gives each result row between its least and most copies; null if one does. The
   * least are filled first, and an augmenting path never takes a row away from them again.
   */
  public static String obstacle(List<AuRow> result, List<List<Object>> answer) {
    Assignment assignment = new Assignment(result, answer);
    assignment.fill(true);
    for (int index = 0; index < result.size(); index++) {
      if (assignment.dealt.get(index).size() < result.get(index).lb()) {
        return "too few rows are left for " + result.get(index);
      }
    }
    assignment.fill(false);
    for (int index = 0; index < answer.size(); index++) {
      if (!assignment.placed[index]) {
        return "no result row is left for " + answer.get(index);
      }
    }
    return null;
  }

  private static Long idOf(AuRow row) {
    AuValue first = row.values().get(0);
    return Values.isPoint(first) && first.guess() instanceof Long id ? id : null;
  }

  private void fill(boolean toLeast) {
    for (int row = 0; row < placed.length; row++) {
      placed[row] = placed[row] || place(row, toLeast, new BitSet());
    }
  }

  private boolean place(int row, boolean toLeast, BitSet visited) {
    for (int holder : holders[row]) {
      if (dealt.get(holder).size()
          < (toLeast ? result.get(holder).lb() : result.get(holder).ub())) {
        return dealt.get(holder).add(row);
      }
    }
    for (int holder : holders[row]) {
      List<Integer> hand = dealt.get(holder);
      if (!visited.get(holder)) {
        visited.set(holder);
        for (int slot = 0; slot < hand.size(); slot++) {
          if (place(hand.get(slot), toLeast, visited)) {
            hand.set(slot, row);
            return true;
          }
        }
      }
    }
    return false;
  }
}
