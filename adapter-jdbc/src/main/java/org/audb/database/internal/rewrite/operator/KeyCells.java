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
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.operator.OverlapJoin.Interval;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.PartitionTotals;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.Target;
import org.audb.database.internal.rewrite.value.SqlRange;
import org.audb.database.internal.rewrite.value.SqlValue;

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
record KeyCells(
    StepRows rows,
    Expr cell,
    Expr isBox,
    List<SqlRange> keys,
    Expr room,
    Expr isSure,
    Expr isHome,
    Expr isOwner) {

  private static final int BUCKET_WIDTH = 4;

  /** The input must have ids. */
  static KeyCells of(SqlRelation input, List<SqlValue> keys) {
    StepRows rows = input.rows();
    Expr single =
        rows.column("single", and(keys.stream().map(key -> key.range().isSingle()).toList()));
    StepRows.Series series = rows.series("entry", ZERO, when(single, ZERO, ONE));
    StepRows entries = series.rows();
    Expr isBox = entries.column("box", equal(series.number(), ONE));
    List<SqlRange> ranges = keys.stream().map(key -> entry(entries, key, isBox)).toList();
    List<Expr> parts =
        ranges.stream()
            .flatMap(key -> Stream.of(key.lb(), key.ub(), key.canNull(), key.canValue()))
            .filter(part -> !Set.of(TRUE, Sql.FALSE).contains(part))
            .map(part -> entries.column("part", part))
            .distinct()
            .toList();
    // The first entry of each cell gives it its number, and stands for it.
    Expr number =
        entries.column("entry", Sql.plus(Sql.times(input.id(), Sql.TWO), series.number()));
    Expr cell = new PartitionTotals(entries, parts).fold(SqlFold.min(ValueType.BIGINT, number));
    Links links = link(entries.filter("cells", equal(cell, number)), cell, isBox, ranges);
    StepRows members =
        entries
            .filter("entries", or(single, isBox))
            .join("members", links.rows(), equal(cell, links.source()));
    List<Expr> guessed = new ArrayList<>(List.of(not(links.isBox())));
    for (int index = 0; index < keys.size(); index++) {
      if (!keys.get(index).isPoint()) {
        guessed.add(Sql.same(keys.get(index).guess(), links.keys().get(index).lb()));
      }
    }
    return new KeyCells(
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
      StepRows rows, Expr source, Expr target, Expr isBox, List<SqlRange> keys, Expr room) {}

  private static Links link(StepRows cells, Expr cell, Expr isBox, List<SqlRange> keys) {
    // Certain keys lead, so that a box spans as little of the order as it can.
    List<BoundedKey> order =
        keys.stream()
            .sorted(Comparator.comparing(key -> !key.isPoint()))
            .map(key -> BoundedKey.ascending(new SqlValue(key.lb(), key)))
            .toList();
    EndpointSweep sweep = new EndpointSweep(cells, List.of(), cell, order, List.of());
    Interval span =
        new Interval(sweep.output(), sweep.number(Edge.START, true), sweep.number(Edge.END, true));
    OverlapJoin join = new OverlapJoin(span, span, BUCKET_WIDTH);
    Expr other = join.fromRight(cell);
    Expr otherIsPoint = not(join.fromRight(isBox));
    List<SqlRange> others = keys.stream().map(key -> key.map(join::fromRight)).toList();
    List<Expr> meets = new ArrayList<>(List.of(or(isBox, equal(cell, other))));
    for (int index = 0; index < keys.size(); index++) {
      SqlRange mine = keys.get(index);
      SqlRange theirs = others.get(index);
      meets.add(or(mine.overlaps(theirs), and(mine.canNull(), theirs.canNull())));
    }
    StepRows pairs = join.on(and(meets));
    Expr covered = new PartitionTotals(pairs, List.of(cell)).fold(SqlFold.count(otherIsPoint));
    Expr room = pairs.column("room", Sql.minus(capacity(pairs.target(), keys), covered));
    // Overlap is mutual, so a box that has room takes in the rows of the other box.
    StepRows links =
        pairs
            .filter("links", or(otherIsPoint, Sql.isNull(room), Sql.isPositive(room)))
            .sealed("links");
    List<SqlRange> targetKeys = new ArrayList<>();
    for (int index = 0; index < keys.size(); index++) {
      targetKeys.add(
          SqlRange.choose(otherIsPoint, others.get(index), keys.get(index))
              .definedIn(links, "key"));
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
  private static SqlRange entry(StepRows entries, SqlValue key, Expr isBox) {
    SqlRange range = key.range();
    if (range.isPoint()) {
      return SqlRange.point(key.type(), entries.column("key", key.guess()), range.isNullable());
    }
    return new SqlRange(
            key.type(),
            when(isBox, range.boundOrNull(true), key.guess()),
            when(isBox, range.boundOrNull(false), key.guess()),
            when(isBox, range.canNull(), key.guessIsNull()),
            when(isBox, range.canValue(), not(key.guessIsNull())),
            range.shape())
        .definedIn(entries, "key");
  }

  /** How many keys there are in a box, as a double; NULL if they cannot be counted. */
  private static Expr capacity(Target target, List<SqlRange> keys) {
    Expr product = ONE;
    for (SqlRange key : keys) {
      if (!key.isPoint()) {
        Expr values = when(key.canValue(), valuesBetween(target, key), ZERO);
        Expr all = Sql.plus(values, Sql.flag(key.canNull()));
        product = Sql.times(product, Sql.cast(all, ValueType.DOUBLE));
      }
    }
    return product;
  }

  private static Expr valuesBetween(Target target, SqlRange key) {
    ValueType wide = ValueType.decimal(0);
    if (key.type().isInteger()) {
      return Sql.plus(Sql.minus(Sql.cast(key.ub(), wide), Sql.cast(key.lb(), wide)), 1);
    }
    return switch (key.type().kind()) {
      case DATE -> Sql.plus(target.daysBetween(key.lb(), key.ub()), 1);
      case BOOLEAN -> when(key.hasOneValue(), ONE, Sql.TWO);
      default -> when(key.hasOneValue(), ONE);
    };
  }
}
