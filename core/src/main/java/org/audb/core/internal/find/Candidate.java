package org.audb.core.internal.find;

import org.audb.core.internal.find.Kinship.Degree;

/**
 * A column that a clue may belong to.
 *
 * @param inside in how many sampled rows a pair encloses it
 */
record Candidate(Clue clue, int column, Kinship kinship, int inside) {
  Pairing pairing() {
    return new Pairing(column, clue.lower(), clue.upper());
  }

  boolean isOfPair() {
    return clue.kind() == Clue.Kind.PAIR;
  }

  /** Whether the clue's name all but spells this column's. */
  boolean isNamed() {
    return kinship.reaches(Degree.NEAR);
  }
}
