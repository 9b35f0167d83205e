package org.audb.database.internal.rewrite.operator;

import java.util.ArrayList;
import java.util.List;
import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;

/**
 * Frames that are found by joining each row to the rows that can be in its frame.
 *
 * @param pairs a row for each member of each frame, and one for each frame's own row
 * @param identity the columns that tell frames apart; the last is the id of the frame's own row
 * @param isHome whether the frame lies in the partition of its own row's guess
 */
record PairedFrames(
    Rows input,
    Rows pairs,
    Rows output,
    List<String> identity,
    String isHome,
    Membership membership,
    boolean isNeverEmpty)
    implements Members {

  /** Whether a pair's row is in its frame in some world, in all, and in the guess world. */
  record Membership(String possible, String certain, String guessed) {}

  /**
   * Joins members, on the left, to the rows that ask. A row always meets itself, so that it gets a
   * result even if its frame is empty.
   *
   * @param own how a row is a member of its own frame
   * @param other how another row of the partition is, if it is in the partition in that sense
   */
  static PairedFrames join(Partitions rows, OverlapJoin join, Membership own, Membership other) {
    List<String> identity = new ArrayList<>();
    List<String> conditions = new ArrayList<>();
    for (String column : rows.partition()) {
      identity.add(join.fromRight(column));
      conditions.add(Sql.equal(column, join.fromRight(column)));
    }
    identity.add(join.fromRight(rows.id()));
    String self = Sql.equal(rows.id(), join.fromRight(rows.id()));
    conditions.add(Sql.or(self, other.possible()));
    Rows pairs = join.on(Sql.and(conditions));
    String certain = Sql.when(self, own.certain(), Sql.and(rows.isCertain(), other.certain()));
    String guessed = Sql.when(self, own.guessed(), Sql.and(rows.isGuessed(), other.guessed()));
    return new PairedFrames(
        rows.rows(),
        pairs,
        pairs.regroup("frames", identity),
        identity,
        join.fromRight(rows.isHome()),
        new Membership(
            Sql.or(own.possible(), Sql.not(self)),
            pairs.define("certain", certain),
            pairs.define("guessed", guessed)),
        own.certain().equals(Sql.TRUE));
  }

  /** The id of the row whose frame a row of the output is. */
  String id() {
    return identity.get(identity.size() - 1);
  }

  @Override
  public String possible(Fold fold) {
    return output.take("possible", fold.where(membership.possible()));
  }

  @Override
  public String certain(Fold fold) {
    return output.take("certain", fold.where(membership.certain()));
  }

  @Override
  public String guessed(Fold fold) {
    return output.take("guessed", fold.where(membership.guessed()));
  }
}
