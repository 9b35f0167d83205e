package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.and;
import static org.audb.database.internal.rewrite.sql.Sql.flag;
import static org.audb.database.internal.rewrite.sql.Sql.minus;

import java.util.function.UnaryOperator;
import org.audb.database.internal.rewrite.operator.EndpointSweep.Edge;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.RunningFolds.Extent;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;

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
record RowPlace(
    CountsAround fixed, CountsAround certain, CountsAround all, Expr start, Expr guess) {
  /**
   * Two counts of one kind of row.
   *
   * @param ended those that certainly come before this row
   * @param started those that can come before it, and the row itself if it is of the kind
   */
  record CountsAround(Expr ended, Expr started) {
    static CountsAround of(EndpointSweep sweep, Expr condition) {
      return new CountsAround(
          sweep.others(Edge.END, flag(condition), Edge.START),
          sweep.fold(Edge.START, SqlFold.count(condition), Edge.END, Extent.THROUGH_ROW));
    }

    CountsAround map(UnaryOperator<Expr> change) {
      return new CountsAround(change.apply(ended), change.apply(started));
    }
  }

  static RowPlace of(EndpointSweep sweep, PartitionedRows rows) {
    // Such a row is one event, so one running count serves for both of its edges.
    Expr isFixed = and(rows.isCertain(), sweep.isSingle());
    CountsAround fixed =
        new CountsAround(
            sweep.others(Edge.START, flag(isFixed), Edge.START),
            sweep.fold(Edge.START, SqlFold.count(isFixed), Edge.END, Extent.THROUGH_ROW));
    Expr guessed = flag(rows.isGuessed());
    Expr before = sweep.others(Edge.GUESS, guessed, Edge.GUESS);
    return new RowPlace(
        fixed,
        CountsAround.of(sweep, rows.isCertain()),
        CountsAround.of(sweep, Sql.TRUE),
        sweep.fold(Edge.START, SqlFold.count(Sql.TRUE), Edge.START, Extent.THROUGH_ROW),
        sweep.output().define("place", Sql.plus(Sql.times(before, Sql.TWO), guessed)));
  }

  RowPlace map(UnaryOperator<Expr> change) {
    return new RowPlace(
        fixed.map(change),
        certain.map(change),
        all.map(change),
        change.apply(start),
        change.apply(guess));
  }

  /** Whether this row can come before another. */
  Expr canPrecede(RowPlace later) {
    return Sql.atMost(start, later.all.started);
  }

  /** Whether at least so many rows, one or more, lie between this row and a later one. */
  Expr isParted(RowPlace later, long count) {
    return Sql.or(
        Sql.atMost(Sql.plus(fixed.started, count), later.fixed.ended),
        Sql.atMost(Sql.plus(certain.started, count), later.certain.ended));
  }

  /** The greatest offset that a row which can come later can have from this one. */
  Expr farthest(RowPlace later) {
    return minus(minus(later.all.started, all.ended), ONE);
  }

  /** The {@code guess} at which the rows with offsets up to the given one end. */
  Expr guessThrough(long offset) {
    return Sql.plus(guess, 2 * offset + (offset < 0 ? 1 : 0));
  }

  /** The {@code guess} at which the rows with offsets from the given one begin. */
  Expr guessFrom(long offset) {
    return Sql.plus(guess, 2 * offset - (offset > 0 ? 1 : 0));
  }
}
