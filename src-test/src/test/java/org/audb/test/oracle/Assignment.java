package org.audb.test.oracle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Deals the rows of one world's answer to result rows that hold them, as a flow. */
public final class Assignment {
  private final List<AuRow> result;
  private final int[][] holders;
  private final List<List<Integer>> dealt = new ArrayList<>();
  private final boolean[] placed;

  private Assignment(List<AuRow> result, List<List<Object>> answer) {
    this.result = result;
    this.holders = new int[answer.size()][];
    this.placed = new boolean[answer.size()];
    for (int index = 0; index < holders.length; index++) {
      List<Object> row = answer.get(index);
      holders[index] =
          IntStream.range(0, result.size()).filter(to -> result.get(to).holds(row)).toArray();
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

  private void fill(boolean toLeast) {
    for (int row = 0; row < placed.length; row++) {
      placed[row] = placed[row] || place(row, toLeast, new boolean[result.size()]);
    }
  }

  private boolean place(int row, boolean toLeast, boolean[] visited) {
    for (int holder : holders[row]) {
      if (dealt.get(holder).size()
          < (toLeast ? result.get(holder).lb() : result.get(holder).ub())) {
        return dealt.get(holder).add(row);
      }
    }
    for (int holder : holders[row]) {
      List<Integer> hand = dealt.get(holder);
      if (!visited[holder]) {
        visited[holder] = true;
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
