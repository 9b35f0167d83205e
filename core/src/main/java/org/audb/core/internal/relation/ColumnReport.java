package org.audb.core.internal.relation;

import java.util.List;

/**
 * What reading found out about one logical column.
 *
 * @param bounds where its ranges come from, such as "between lci and uci"; empty if it has none
 * @param gaps the marks in it that are read as NULL
 * @param doubts a sentence or two on each guess about it, and on each hint
 */
public record ColumnReport(String name, String bounds, List<String> gaps, List<String> doubts) {}
