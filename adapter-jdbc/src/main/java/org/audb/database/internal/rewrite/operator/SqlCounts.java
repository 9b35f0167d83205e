package org.audb.database.internal.rewrite.operator;

import static org.audb.database.internal.rewrite.sql.Sql.ONE;
import static org.audb.database.internal.rewrite.sql.Sql.ZERO;
import static org.audb.database.internal.rewrite.sql.Sql.when;

import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.Sql;
import org.audb.database.internal.rewrite.sql.StepRows;

/** A row's multiplicity as SQL. No row has an upper bound of zero. */
public record SqlCounts(Expr lb, Expr sg, Expr ub) {
  public static final SqlCounts ONES = new SqlCounts(ONE, ONE, ONE);

  public boolean isOnes() {
    return equals(ONES);
  }

  /** Whether no row stands for more than one copy. */
  public boolean isSingle() {
    return ub.equals(ONE);
  }

  public Expr isCertain() {
    return Sql.isPositive(lb);
  }

  public Expr isGuessed() {
    return Sql.isPositive(sg);
  }

  /** The copies that pass a test which every world, or the guess world, may or may not meet. */
  SqlCounts passing(Expr certainly, Expr guessed) {
    return new SqlCounts(when(certainly, lb, ZERO), when(guessed, sg, ZERO), ub);
  }

  SqlCounts times(SqlCounts other) {
    return new SqlCounts(Sql.times(lb, other.lb), Sql.times(sg, other.sg), Sql.times(ub, other.ub));
  }

  /** The multiplicity of one copy, counted from zero. */
  SqlCounts ofCopy(Expr copy) {
    return new SqlCounts(exists(copy, lb), exists(copy, sg), ONE);
  }

  public SqlCounts definedIn(StepRows rows) {
    return new SqlCounts(
        rows.define("row lb", lb), rows.define("row sg", sg), rows.define("row ub", ub));
  }

  private Expr exists(Expr copy, Expr count) {
    return count.equals(ub) ? ONE : Sql.flag(Sql.less(copy, count));
  }
}
