package org.audb.core.internal.aggregate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.audb.core.internal.index.IntList;
import org.audb.core.internal.join.KeyBoxes;
import org.audb.core.internal.overlap.BoxTree;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Gather;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.runtime.Budget;

/**
 * The groups of a join whose left rows are each a group, found without listing the pairs. A right
 * row that matches all left rows under a node of a tree is put into one bucket for that node. So a
 * join by one inequality takes n log n steps, although it has n squared pairs.
 *
 * <p>Where matches are in doubt, each right row stands twice among the grouping's rows: once for
 * the groups that it matches in every world, and once as an optional member of those that it only
 * can.
 *
 * @param rightRows for each row of the grouping, the right row that it stands for
 * @param matched the groups that can exist; the results of the others mean nothing
 */
public record JoinGroups(Grouping grouping, int[] rightRows, int[] matched) {
  /**
   * Groups the right rows by the left rows that they match.
   *
   * @param keys of the left rows: certain, distinct and in the order of the groups
   * @param boxes as {@link KeyBoxes#of} gives them
   * @param keepsEmpty whether a group exists even without a match, as in a LEFT JOIN
   */
  public static JoinGroups of(
      List<Column> keys,
      List<KeyBoxes> boxes,
      Multiplicities right,
      boolean keepsEmpty,
      Budget budget) {
    int groups = keys.get(0).size();
    int size = right.size();
    boolean certain = boxes.size() == 1;
    int[] rows = IntStream.range(0, certain ? size : 2 * size).map(row -> row % size).toArray();
    Membership guessed =
        members(groups, size, rows.length, List.of(boxes.get(certain ? 0 : 1)), budget);
    Membership possible =
        certain
            ? guessed
            : members(groups, size, rows.length, List.of(boxes.get(2), boxes.get(0)), budget);
    List<long[]> copies = right.arrays();
    long[] lb = Arrays.copyOf(copies.get(0), rows.length);
    long[] sg = Arrays.copyOf(copies.get(1), rows.length);
    long[] ub = Gather.codes(copies.get(2), rows);
    long[] most = possible.sum(ub);
    Multiplicities existence =
        keepsEmpty
            ? null
            : Multiplicities.of(
                signs(possible.sum(lb)),
                signs(guessed.sum(sg)),
                Multiplicities.ones(groups).arrays().get(2));
    return new JoinGroups(
        new Grouping(
            keys,
            guessed,
            possible,
            Multiplicities.of(lb, sg, ub),
            certain && right.isCertain(),
            existence),
        rows,
        IntList.where(groups, group -> keepsEmpty || most[group] > 0));
  }

  private static Membership members(
      int groups, int probes, int rows, List<KeyBoxes> senses, Budget budget) {
    BoxTree tree =
        new BoxTree(
            senses.stream().flatMap(sense -> sense.left().stream()).toList(),
            IntStream.range(0, groups).toArray(),
            senses.stream().flatMap(sense -> sense.right().stream()).toList(),
            budget);
    MembershipBuilder builder = new MembershipBuilder(groups, budget);
    builder.addMatches(groups == 0 ? 0 : probes, tree, senses.get(0).left().size());
    int[] homes = new int[rows];
    Arrays.fill(homes, Membership.NONE);
    return builder.build(homes);
  }

  private static long[] signs(long[] counts) {
    return Arrays.stream(counts).map(Long::signum).toArray();
  }
}
