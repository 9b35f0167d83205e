package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.flag;
import static org.audb.database.internal.rewrite.sql.Sql.minus;

import java.util.function.UnaryOperator;
import org.audb.database.internal.rewrite.operator.Sweep.Edge;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Running.Extent;
import org.audb.database.internal.rewrite.sql.Sql;

/**
 * Where a row lies in its partition, as counts of the rows before its start and up to its end. The
 * difference between two rows' counts bounds the number of rows between them, and is not blurred by
 * doubts that lie elsewhere.
 *
 * @param fixed counts the certain rows with certain keys
 * @param certain counts the certain rows
 * @param all counts all rows
 * @param start how many rows have started when this one does
 * @param guess twice the rows before it in the guess world, and one more if it is there itself
 */
record Place(Span fixed, Span certain, Span all, String start, String guess) {
  /**
   * Two counts of one kind of row.
   *
   * @param ended those that certainly come before this row
   * @param started those that can come before it, and the row itself if it is of the kind
   */
  record Span(String ended, String started) {
    static Span of(Sweep sweep, String condition) {
      return new Span(
          sweep.others(Edge.END, flag(condition), Edge.START),
          sweep.fold(Edge.START, Fold.count(condition), Edge.END, Extent.THROUGH_ROW));
    }

    Span map(UnaryOperator<String> change) {
      return new Span(change.apply(ended), change.apply(started));
    }
  }

  static Place of(Sweep sweep, Partitions rows) {
    // Such a row is one event, so one running count serves for both of its edges.
    String isFixed = and(rows.isCertain(), sweep.isSingle());
    Span fixed =
        new Span(
            sweep.others(Edge.START, flag(isFixed), Edge.START),
            sweep.fold(Edge.START, Fold.count(isFixed), Edge.END, Extent.THROUGH_ROW));
    String guessed = flag(rows.isGuessed());
    String before = sweep.others(Edge.GUESS, guessed, Edge.GUESS);
    return new Place(
        fixed,
        Span.of(sweep, rows.isCertain()),
        Span.of(sweep, Sql.TRUE),
        sweep.fold(Edge.START, Fold.count(Sql.TRUE), Edge.START, Extent.THROUGH_ROW),
        sweep.output().define("place", Sql.plus(Sql.times(before, "2"), guessed)));
  }

  Place map(UnaryOperator<String> change) {
    return new Place(
        fixed.map(change),
        certain.map(change),
        all.map(change),
        change.apply(start),
        change.apply(guess));
  }

  /** Whether this row can come before another. */
  String canPrecede(Place later) {
    return Sql.atMost(start, later.all.started);
  }

  /** Whether at least so many rows, one or more, lie between this row and a later one. */
  String isParted(Place later, long count) {
    return Sql.or(
        Sql.atMost(Sql.plus(fixed.started, count), later.fixed.ended),
        Sql.atMost(Sql.plus(certain.started, count), later.certain.ended));
  }

  /** The greatest offset that a row which can come later can have from this one. */
  String farthest(Place later) {
    return minus(minus(later.all.started, all.ended), ONE);
  }

  /** The {@code guess} at which the rows with offsets up to the given one end. */
  String guessThrough(long offset) {
    return Sql.plus(guess, 2 * offset + (offset < 0 ? 1 : 0));
  }

  /** The {@code guess} at which the rows with offsets from the given one begin. */
  String guessFrom(long offset) {
    return Sql.plus(guess, 2 * offset - (offset > 0 ? 1 : 0));
  }
}
