package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import org.audb.database.internal.rewrite.sql.Rows;
import org.audb.database.internal.rewrite.sql.Sql;

/** A row's multiplicity as SQL. No row has an upper bound of zero. */
public record Counts(String lb, String sg, String ub) {
  public static final Counts ONES = new Counts(ONE, ONE, ONE);

  public boolean isOnes() {
    return equals(ONES);
  }

  /** Whether no row stands for more than one copy. */
  public boolean isSingle() {
    return ub.equals(ONE);
  }

  public String isCertain() {
    return Sql.isPositive(lb);
  }

  public String isGuessed() {
    return Sql.isPositive(sg);
  }

  /** The copies that pass a test which every world, or the guess world, may or may not meet. */
  Counts passing(String certainly, String guessed) {
    return new Counts(when(certainly, lb, ZERO), when(guessed, sg, ZERO), ub);
  }

  Counts times(Counts other) {
    return new Counts(Sql.times(lb, other.lb), Sql.times(sg, other.sg), Sql.times(ub, other.ub));
  }

  /** The multiplicity of one copy, counted from zero. */
  Counts ofCopy(String copy) {
    return new Counts(exists(copy, lb), exists(copy, sg), ONE);
  }

  public Counts definedIn(Rows rows) {
    return new Counts(
        rows.define("row lb", lb), rows.define("row sg", sg), rows.define("row ub", ub));
  }

  private String exists(String copy, String count) {
    return count.equals(ub) ? ONE : Sql.flag(Sql.less(copy, count));
  }
}
