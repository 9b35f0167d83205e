package org.audb.dialect.internal.logical;

/** An operator of no standard kind whose output can be uncertain though its inputs are ordinary. */
public interface MakesUncertainty {
  boolean makesUncertainty();
}
