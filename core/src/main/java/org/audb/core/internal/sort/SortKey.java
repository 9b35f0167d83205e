package org.audb.core.internal.sort;

/** One key of an ORDER BY, by column index. */
public record SortKey(int column, boolean descending, boolean nullsFirst) {}
