package org.audb.database.internal.rewrite.operator;

import org.audb.database.internal.rewrite.sql.Fold;
import org.audb.database.internal.rewrite.sql.Rows;

/** Frames of certain rows in a certain order, which the database's own windows find. */
record ExactFrames(Rows input, String over, boolean isNeverEmpty) implements Members {
  @Override
  public Rows output() {
    return input;
  }

  @Override
  public String possible(Fold fold) {
    return input.window("frame", fold, over);
  }

  @Override
  public String certain(Fold fold) {
    return possible(fold);
  }

  @Override
  public String guessed(Fold fold) {
    return possible(fold);
  }

  @Override
  public boolean isExact() {
    return true;
  }
}
