package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;

/**
 * Frames that are found by joining each row to the rows that can be in its frame.
 *
 * @param pairs a row for each member of each frame, and one for each frame's own row
 * @param identity the columns that tell frames apart; the last is the id of the frame's own row
 * @param isHome whether the frame lies in the partition of its own row's guess
 */
record PairedFrames(
    StepRows input,
    StepRows pairs,
    StepRows output,
    List<Expr> identity,
    Expr isHome,
    InFrame membership,
    boolean isNeverEmpty)
    implements MemberFolds {

  /** Whether a pair's row is in its frame in some world, in all, and in the guess world. */
  record InFrame(Expr possible, Expr certain, Expr guessed) {}

  /**
   * Joins members, on the left, to the rows that ask. A row always meets itself, so that it gets a
   * result even if its frame is empty.
   *
   * @param own how a row is a member of its own frame
   * @param other how another row of the partition is, if it is in the partition in that sense
   */
  static PairedFrames join(PartitionedRows rows, OverlapJoin join, InFrame own, InFrame other) {
    List<Expr> identity = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>();
    for (Expr column : rows.partition()) {
      identity.add(join.fromRight(column));
      conditions.add(Sql.equal(column, join.fromRight(column)));
    }
    identity.add(join.fromRight(rows.id()));
    Expr self = Sql.equal(rows.id(), join.fromRight(rows.id()));
    conditions.add(Sql.or(self, other.possible()));
    StepRows pairs = join.on(Sql.and(conditions));
    Expr certain = Sql.when(self, own.certain(), Sql.and(rows.isCertain(), other.certain()));
    Expr guessed = Sql.when(self, own.guessed(), Sql.and(rows.isGuessed(), other.guessed()));
    return new PairedFrames(
        rows.rows(),
        pairs,
        pairs.regroup("frames", identity),
        identity,
        join.fromRight(rows.isHome()),
        new InFrame(
            Sql.or(own.possible(), Sql.not(self)),
            pairs.define("certain", certain),
            pairs.define("guessed", guessed)),
        own.certain().equals(Sql.TRUE));
  }

  /** The id of the row whose frame a row of the output is. */
  Expr id() {
    return identity.get(identity.size() - 1);
  }

  @Override
  public Expr possible(SqlFold fold) {
    return output.take("possible", fold.where(membership.possible()));
  }

  @Override
  public Expr certain(SqlFold fold) {
    return output.take("certain", fold.where(membership.certain()));
  }

  @Override
  public Expr guessed(SqlFold fold) {
    return output.take("guessed", fold.where(membership.guessed()));
  }
}
