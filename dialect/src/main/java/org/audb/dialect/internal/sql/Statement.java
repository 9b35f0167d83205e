package org.audb.dialect.internal.sql;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlExplain;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlNode;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.parse.DialectParser;
import org.audb.dialect.internal.parse.Form;
import org.audb.dialect.internal.parse.Refusal;
import org.audb.dialect.internal.shorthand.RankedRows;
import org.jspecify.annotations.Nullable;

/** One parsed and validated statement: the query itself, or the text of a view. */
final class Statement {
  private final String sql;
  private final DialectValidator validator;
  private final TreeSurvey survey;
  private final @Nullable SqlExplain explain;
  private final boolean describes;
  private final SqlNode query;

  Statement(String sql, DialectValidator validator) {
    this.validator = validator;
    this.sql = sql;
    SqlNode parsed = DialectParser.parse(sql);
    explain = parsed instanceof SqlExplain wrapper ? wrapper : null;
    SqlCall description = Form.DESCRIBE.match(parsed);
    describes = description != null;
    SqlNode body =
        description != null
            ? description.operand(0)
            : explain == null ? parsed : explain.getExplicandum();

    survey = new TreeSurvey(body);
    query = Form.SHOW_TABLES.matches(body) ? body : located(() -> validator.validate(body));
  }

  int depth() {
    return survey.depth();
  }

  /** Whether the statement can be the body of a view. */
  boolean isPlainQuery() {
    return explain == null
        && !describes
        && !Form.SHOW_TABLES.matches(query)
        && survey.parameters().isEmpty();
  }

  /** Converts the statement; each call makes new operators. */
  LogicalQuery convert() {
    SqlCall listing = Form.SHOW_TABLES.match(query);
    if (listing != null) {
      return Listings.tables(validator.newConverter().getCluster(), listed(listing));
    }
    RelNode plan = located(() -> validator.newConverter().convertNested(query));
    List<RelDataType> types = survey.parameters().stream().map(validator::typeOf).toList();
    LogicalQuery converted =
        new LogicalQuery(
            plan, validator.rowTypeOf(query, plan), RankedRows.isOrdered(query), types, explain);
    return describes ? Listings.columns(converted) : converted;
  }

  private Set<String> listed(SqlCall listing) {
    if (listing.operandCount() == 0) {
      return validator.tableNames(null);
    }
    SqlIdentifier schema = listing.operand(0);
    if (!validator.hasSchema(schema.names)) {
      throw new Refusal(Category.INVALID_QUERY, "Schema '" + schema + "' not found", schema)
          .in(sql);
    }
    return validator.tableNames(String.join(".", schema.names));
  }

  private <T> T located(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | AssertionError e) {
      throw new ValidationErrors(sql, validator, survey).explain(e);
    }
  }
}
