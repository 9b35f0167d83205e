package org.audb.dialect.internal.sql;

import java.util.List;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.audb.dialect.internal.parse.DialectParser;
import org.jspecify.annotations.Nullable;

/** One parsed and validated statement: the query itself, or the text of a view. */
final class Statement {
  private final String sql;
  private final DialectValidator validator;
  private final Survey survey;
  private final @Nullable SqlExplain explain;
  private final SqlNode query;

  Statement(String sql, DialectValidator validator) {
    this.validator = validator;
    this.sql = sql;
    SqlNode parsed = DialectParser.parse(sql);
    explain = parsed instanceof SqlExplain wrapper ? wrapper : null;
    SqlNode body = explain == null ? parsed : explain.getExplicandum();

    survey = new Survey(body);
    query = located(() -> validator.validate(body));
  }

  int depth() {
    return survey.depth();
  }

  /** Whether the statement can be the body of a view. */
  boolean isPlainQuery() {
    return explain == null && survey.parameters().isEmpty();
  }

  /** Converts the statement; each call makes new operators. */
  LogicalQuery convert() {
    RelNode plan = located(() -> validator.newConverter().convertNested(query));
    List<RelDataType> types = survey.parameters().stream().map(validator::typeOf).toList();
    return new LogicalQuery(
        plan, validator.rowTypeOf(query, plan), SqlToRelConverter.isOrdered(query), types, explain);
  }

  private <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (CalciteContextException e) {
      throw new ValidationErrors(sql, validator, survey).explain(e);
    }
  }
}
