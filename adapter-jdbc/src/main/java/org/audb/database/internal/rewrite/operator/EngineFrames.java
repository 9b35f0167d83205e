package org.audb.database.internal.rewrite.operator;

import org.audb.database.internal.rewrite.sql.Expr;
import org.audb.database.internal.rewrite.sql.SqlFold;
import org.audb.database.internal.rewrite.sql.StepRows;
import org.audb.database.internal.rewrite.sql.WindowClause;

/** Frames of certain rows in a certain order, which the database's own windows find. */
record EngineFrames(StepRows input, WindowClause over, boolean isNeverEmpty)
    implements MemberFolds {
  @Override
  public StepRows output() {
    return input;
  }

  @Override
  public Expr possible(SqlFold fold) {
    return input.window("frame", fold, over);
  }

  @Override
  public Expr certain(SqlFold fold) {
    return possible(fold);
  }

  @Override
  public Expr guessed(SqlFold fold) {
    return possible(fold);
  }

  @Override
  public boolean isExact() {
    return true;
  }
}
