package org.audb.core.internal.find;

import static org.audb.core.internal.fold.Layout.ABSENT;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.audb.core.internal.fold.FoldTally;
import org.audb.core.internal.fold.FoldTally.Tolerance;
import org.audb.core.internal.fold.Folding;
import org.audb.core.internal.fold.Layout;
import org.audb.core.internal.fold.Layout.Group;
import org.audb.core.internal.fold.MendingSource;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultLayout;
import org.jspecify.annotations.Nullable;

/**
 * Folds a table with some pairings. Unlike those of a {@link Layout}, their bound columns stay
 * columns too, and their rows that are out of order are mended.
 */
public final class FoundFolding implements MendingSource {
  private final Folding.Source source;
  private final List<Column> stored;
  private final Layout layout;
  private final Map<Group, FoldTally> tallies = new HashMap<>();
  private final Map<Pairing, List<Integer>> negativeMargins = new HashMap<>();

  /**
   * Prepares the folding.
   *
   * @param pairings of number columns
   * @param mendsAll whether a few rows out of order are mended in the layout's own groups too
   */
  public FoundFolding(
      List<String> names,
      List<Column> columns,
      Layout given,
      List<Pairing> pairings,
      boolean mendsAll,
      Folding.Source source) {
    this.source = source;
    this.stored = new ArrayList<>(columns);
    Map<Integer, Pairing> byEstimate =
        pairings.stream().collect(Collectors.toMap(Pairing::estimate, pairing -> pairing));
    Set<Integer> lowers = pairings.stream().map(Pairing::lower).collect(Collectors.toSet());
    List<Group> groups = new ArrayList<>();
    for (Group group : given.groups()) {
      Pairing pairing = byEstimate.get(group.guess());
      if (pairing != null) {
        groups.add(paired(group, pairing));
      } else if (group.guess() == ABSENT && lowers.contains(group.lb())) {
        group.valueColumns().forEach(column -> groups.add(Group.plain(names.get(column), column)));
      } else {
        groups.add(group);
        if (mendsAll) {
          // Publishers swap the bounds of negative values, which no writer of x_lb does.
          boolean ours =
              group.lb() != ABSENT
                  && Layout.key(names.get(group.lb())).endsWith(ResultLayout.LOWER_SUFFIX);
          tallies.put(group, new FoldTally(ours ? Tolerance.FEW : Tolerance.SWAPS));
        }
      }
    }
    groups.sort(Comparator.comparingInt(Group::place));
    this.layout = new Layout(groups, given.counts());
  }

  public NamedRelation fold() {
    return Folding.fold(layout, stored, this);
  }

  /** A group for each logical column. The bounds of a margin lie past the given columns. */
  public Layout layout() {
    return layout;
  }

  /** The rows in which a margin is below zero. */
  public List<Integer> negativeMargins(Pairing pairing) {
    return negativeMargins.getOrDefault(pairing, List.of());
  }

  @Override
  public @Nullable FoldTally tally(Group group) {
    return tallies.get(group);
  }

  @Override
  public String place(int row, int column) {
    return source.place(row, column);
  }

  @Override
  public boolean mayWiden(int column) {
    return source.mayWiden(column);
  }

  @Override
  public String remedy() {
    return source.remedy();
  }

  private Group paired(Group plain, Pairing pairing) {
    int lower = pairing.lower();
    int upper = pairing.upper();
    if (pairing.isMargin()) {
      List<Integer> negative = new ArrayList<>();
      negativeMargins.put(pairing, negative);
      Column margin = stored.get(lower);
      lower = stored.size();
      upper = lower + 1;
      stored.addAll(Margins.bounds(stored.get(plain.guess()), margin, negative::add));
      if (!negative.isEmpty()) {
        stored.set(
            plain.guess(), Margins.withoutCodes(stored.get(plain.guess()), margin, negative));
      }
    }
    Group group = new Group(plain.name(), plain.guess(), lower, upper, plain.maybeNull());
    tallies.put(group, new FoldTally(Tolerance.ALL));
    return group;
  }
}
