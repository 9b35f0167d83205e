package org.audb.dialect.internal.catalog;

/** A table that knows the columns it is kept in, so that plain SQL can read them. */
@FunctionalInterface
public interface Stored {
  Storage storage();
}
