package org.audb.core.internal.aggregate;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueType;

/** DISTINCT, UNION, INTERSECT and EXCEPT. The given types must hold the values of all inputs. */
public final class SetOperations {
  private SetOperations() {}

  /** How often each group's value occurs in one input. */
  private record Counts(long[] lb, long[] sg, long[] ub) {}

  /** The rows of each input in turn. */
  public static AuRelation unionAll(List<AuRelation> inputs, List<ValueType> types, Budget budget) {
    budget.admit(
        "The union",
        inputs.stream().mapToLong(AuRelation::size).sum(),
        inputs.stream().mapToInt(AuRelation::arrayCount).max().orElse(0));
    List<Column> columns = new ArrayList<>();
    for (ValueType type : types) {
      int index = columns.size();
      columns.add(Columns.concat(type, inputs.stream().map(in -> in.column(index)).toList()));
    }
    return new AuRelation(
        columns, Multiplicities.concat(inputs.stream().map(AuRelation::multiplicities).toList()));
  }

  public static AuRelation distinct(AuRelation input, Budget budget) {
    Grouping grouping = Grouping.of(input.columns(), input.multiplicities(), budget);
    return new AuRelation(grouping.keys(), grouping.multiplicities());
  }

  public static AuRelation intersect(
      AuRelation left, AuRelation right, boolean all, List<ValueType> types, Budget budget) {
    return compare(left, right, true, all, types, budget);
  }

  public static AuRelation except(
      AuRelation left, AuRelation right, boolean all, List<ValueType> types, Budget budget) {
    return compare(left, right, false, all, types, budget);
  }

  private static AuRelation compare(
      AuRelation left,
      AuRelation right,
      boolean intersect,
      boolean all,
      List<ValueType> types,
      Budget budget) {
    AuRelation both = unionAll(List.of(left, right), types, budget);
    Grouping grouping = Grouping.of(both.columns(), both.multiplicities(), budget);
    Counts first = counts(grouping, 0, left.size(), all);
    Counts second = counts(grouping, left.size(), both.size(), all);
    long[] lb = new long[grouping.size()];
    long[] sg = new long[lb.length];
    long[] ub = new long[lb.length];
    for (int group = 0; group < lb.length; group++) {
      if (intersect) {
        lb[group] = Math.min(first.lb[group], second.lb[group]);
        sg[group] = Math.min(first.sg[group], second.sg[group]);
        ub[group] = Math.min(first.ub[group], second.ub[group]);
      } else {
        lb[group] = Math.max(0, first.lb[group] - second.ub[group]);
        sg[group] = Math.max(0, first.sg[group] - second.sg[group]);
        ub[group] = Math.max(0, first.ub[group] - second.lb[group]);
      }
    }
    // So far a range counts one of its values. It answers for the left rows with just that range.
    RangeGroups ranges = grouping.ranges();
    long[] own = ranges.sum(row -> row < left.size() ? grouping.rowCounts().ub(row) : 0);
    for (int range = 0; range < own.length; range++) {
      int group = ub.length - own.length + range;
      ub[group] =
          Math.min(own[range], LongMath.saturatedMultiply(ub[group], ranges.valuesLeft()[range]));
    }
    int[] kept = IntList.where(ub.length, group -> ub[group] > 0);
    return new AuRelation(
        Gather.columns(grouping.keys(), kept),
        Multiplicities.of(Gather.codes(lb, kept), Gather.codes(sg, kept), Gather.codes(ub, kept)));
  }

  private static Counts counts(Grouping grouping, int from, int to, boolean all) {
    long cap = all ? Long.MAX_VALUE : 1;
    return new Counts(
        atMost(cap, grouping.possible().sum(only(grouping.leastCopies(), from, to))),
        atMost(cap, grouping.guessed().sum(only(grouping.guessedCopies(), from, to))),
        atMost(cap, grouping.possible().sum(only(grouping.mostCopies(), from, to))));
  }

  private static long[] only(long[] copies, int from, int to) {
    long[] part = new long[copies.length];
    System.arraycopy(copies, from, part, from, to - from);
    return part;
  }

  private static long[] atMost(long cap, long[] counts) {
    Arrays.setAll(counts, group -> Math.min(cap, counts[group]));
    return counts;
  }
}
