package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.TRUE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.equal;
import static org.audb.database.internal.rewrite.sql.Sql.not;
import static org.audb.database.internal.rewrite.sql.Sql.or;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.audb.core.internal.value.ValueType;
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.sql.Totals;
import org.audb.database.internal.rewrite.value.Range;
import org.audb.database.internal.rewrite.value.Value;

/**
 * The groups or partitions of uncertain keys, with a row for each member of each.
 *
 * <p>A <i>point</i> cell is a key that some row guesses; its members are the rows that can have it.
 * A <i>box</i> cell is the key range of some row, and stands for the keys in it that no row
 * guesses; its members are the rows with uncertain keys that overlap it.
 *
 * @param cell the cell's number
 * @param keys the cell's keys
 * @param room how many keys a box stands for; NULL if they cannot be counted
 * @param isSure whether the member is in this cell in every world that has it
 * @param isHome whether the member is in this cell in the guess world
 * @param isOwner whether the cell is a point, or the member's own box
 */
record Cells(
    Rows rows,
    String cell,
    String isBox,
    List<Range> keys,
    String room,
    String isSure,
    String isHome,
    String isOwner) {

  private static final int BUCKET_WIDTH = 4;

  /** The input must have ids. */
  static Cells of(Encoded input, List<Value> keys) {
    Rows rows = input.rows();
    String single =
        rows.column("single", and(keys.stream().map(key -> key.range().isSingle()).toList()));
    Rows.Series series = rows.series("entry", ZERO, when(single, ZERO, ONE));
    Rows entries = series.rows();
    String isBox = entries.column("box", equal(series.number(), ONE));
    List<Range> ranges = keys.stream().map(key -> entry(entries, key, isBox)).toList();
    List<String> parts =
        ranges.stream()
            .flatMap(key -> Stream.of(key.lb(), key.ub(), key.canNull(), key.canValue()))
            .filter(part -> !Set.of(TRUE, Sql.FALSE).contains(part))
            .map(part -> entries.column("part", part))
            .distinct()
            .toList();
    // The first entry of each cell gives it its number, and stands for it.
    String number = entries.column("entry", Sql.plus(Sql.times(input.id(), "2"), series.number()));
    String cell = new Totals(entries, parts).fold(Fold.min(ValueType.BIGINT, number));
    Links links = link(entries.filter("cells", equal(cell, number)), cell, isBox, ranges);
    Rows members =
        entries
            .filter("entries", or(single, isBox))
            .join("members", links.rows(), equal(cell, links.source()));
    List<String> guessed = new ArrayList<>(List.of(not(links.isBox())));
    for (int index = 0; index < keys.size(); index++) {
      if (!keys.get(index).isPoint()) {
        guessed.add(Sql.same(keys.get(index).guess(), links.keys().get(index).lb()));
      }
    }
    return new Cells(
        members,
        links.target(),
        links.isBox(),
        links.keys(),
        links.room(),
        single,
        members.column("home", and(guessed)),
        members.column("owner", or(not(links.isBox()), equal(cell, links.target()))));
  }

  /** Says that the rows whose own cell is {@code source} are members of {@code target}. */
  private record Links(
      Rows rows, String source, String target, String isBox, List<Range> keys, String room) {}

  private static Links link(Rows cells, String cell, String isBox, List<Range> keys) {
    // Certain keys lead, so that a box spans as little of the order as it can.
    List<Key> order =
        keys.stream()
            .sorted(Comparator.comparing(key -> !key.isPoint()))
            .map(key -> Key.ascending(new Value(key.lb(), key)))
            .toList();
    Sweep sweep = new Sweep(cells, List.of(), cell, order, List.of());
    Interval span =
        new Interval(sweep.output(), sweep.number(Edge.START, true), sweep.number(Edge.END, true));
    OverlapJoin join = new OverlapJoin(span, span, BUCKET_WIDTH);
    String other = join.fromRight(cell);
    String otherIsPoint = not(join.fromRight(isBox));
    List<Range> others = keys.stream().map(key -> key.map(join::fromRight)).toList();
    List<String> meets = new ArrayList<>(List.of(or(isBox, equal(cell, other))));
    for (int index = 0; index < keys.size(); index++) {
      Range mine = keys.get(index);
      Range theirs = others.get(index);
      meets.add(or(mine.overlaps(theirs), and(mine.canNull(), theirs.canNull())));
    }
    Rows pairs = join.on(and(meets));
    String covered = new Totals(pairs, List.of(cell)).fold(Fold.count(otherIsPoint));
    String room = pairs.column("room", Sql.minus(capacity(pairs.target(), keys), covered));
    // Overlap is mutual, so a box that has room takes in the rows of the other box.
    Rows links =
        pairs
            .filter("links", or(otherIsPoint, Sql.isNull(room), Sql.isPositive(room)))
            .sealed("links");
    List<Range> targetKeys = new ArrayList<>();
    for (int index = 0; index < keys.size(); index++) {
      targetKeys.add(
          Range.choose(otherIsPoint, others.get(index), keys.get(index)).definedIn(links, "key"));
    }
    return new Links(
        links,
        links.column("source", when(otherIsPoint, cell, other)),
        links.column("cell", when(otherIsPoint, other, cell)),
        links.column("box", not(otherIsPoint)),
        targetKeys,
        links.column("room", when(not(otherIsPoint), room)));
  }

  /** The key of an entry, in one spelling for equal keys. */
  private static Range entry(Rows entries, Value key, String isBox) {
    Range range = key.range();
    if (range.isPoint()) {
      return Range.point(key.type(), entries.column("key", key.guess()), range.isNullable());
    }
    return new Range(
            key.type(),
            when(isBox, range.boundOrNull(true), key.guess()),
            when(isBox, range.boundOrNull(false), key.guess()),
            when(isBox, range.canNull(), key.guessIsNull()),
            when(isBox, range.canValue(), not(key.guessIsNull())),
            range.shape())
        .definedIn(entries, "key");
  }

  /** How many keys there are in a box, as a double; NULL if they cannot be counted. */
  private static String capacity(Target target, List<Range> keys) {
    String product = ONE;
    for (Range key : keys) {
      if (!key.isPoint()) {
        String values = when(key.canValue(), valuesBetween(target, key), ZERO);
        String all = Sql.plus(values, Sql.flag(key.canNull()));
        product = Sql.times(product, target.cast(all, ValueType.DOUBLE));
      }
    }
    return product;
  }

  private static String valuesBetween(Target target, Range key) {
    ValueType wide = ValueType.decimal(0);
    if (key.type().isInteger()) {
      return Sql.plus(Sql.minus(target.cast(key.ub(), wide), target.cast(key.lb(), wide)), 1);
    }
    return switch (key.type().kind()) {
      case DATE -> Sql.plus(target.daysBetween(key.lb(), key.ub()), 1);
      case BOOLEAN -> when(key.hasOneValue(), ONE, "2");
      default -> when(key.hasOneValue(), ONE);
    };
  }
}
