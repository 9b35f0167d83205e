package org.audb.core.internal.result;

/** How an answer is laid out as an ordinary table. */
public enum ResultForm {
  /** The guesses, then their bounds, positions, multiplicities and maybe-NULL flags. */
  BOUNDS,
  /** One cell of text for each bounded value, for people. */
  TEXT,
  /** The rows and values of the guess world. */
  GUESS
}
