package org.audb.core.internal.relation;

/** A relation with its heading: the contents of a table, or the answer to a query. */
public record NamedRelation(Heading heading, AuRelation relation) {}
