package org.audb.dialect.internal.parse;

import java.util.Locale;
import java.util.Set;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlNode;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.grammar.Grammar;
import org.audb.dialect.internal.grammar.ParseException;

/** Parses one query or EXPLAIN. Names keep their spelling. */
public final class DialectParser {
  private static final Set<String> OTHER_STATEMENTS =
      Words.of(
          """
          ALTER ANALYZE ATTACH BEGIN CALL COMMIT COPY CREATE DELETE DESCRIBE DROP GRANT INSERT MERGE
          PRAGMA REPLACE RESET REVOKE ROLLBACK SET SHOW TRUNCATE UPDATE UPSERT USE""");

  private DialectParser() {}

  public static SqlNode parse(String sql) {
    SqlLimits.check(sql.length(), SqlLimits.MAX_LENGTH, "The SQL is longer than %s characters");
    TokenList tokens = new TokenList(sql);
    requireOneQuery(sql, tokens);
    tokens.moveNullTreatments();
    Keywords.settle(tokens);
    Grammar grammar = new Grammar(tokens);
    grammar.setQuotedCasing(Casing.UNCHANGED);
    grammar.setUnquotedCasing(Casing.UNCHANGED);
    grammar.setIdentifierMaxLength(SqlLimits.MAX_LENGTH);
    grammar.setConformance(DialectConformance.INSTANCE);
    try {
      return grammar.SqlStmtList().get(0);
    } catch (ParseException e) {
      throw SyntaxErrors.unexpected(sql, tokens);
    } catch (CalciteContextException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      if (String.valueOf(cause.getMessage()).startsWith("Non-query expression")) {
        throw SyntaxErrors.error("Syntax error: a query should start here", SqlPlace.of(e), sql);
      }
      throw SyntaxErrors.error("Syntax error: " + cause.getMessage(), SqlPlace.of(e), sql);
    }
  }

  private static void requireOneQuery(String sql, TokenList tokens) {
    if (tokens.word(0).isEmpty() || tokens.word(0).equals(";")) {
      throw new AuException(Category.INVALID_QUERY, "The SQL holds no statement");
    }

    String verb = tokens.get(tokens.queryStart()).image.toUpperCase(Locale.ROOT);
    if (OTHER_STATEMENTS.contains(verb)) {
      throw new AuException(
          Category.UNSUPPORTED,
          verb + " is not supported: the database is read-only, and runs only queries and EXPLAIN");
    }
    for (int index = 1; index < tokens.size() - 1; index++) {
      if (tokens.word(index - 1).equals(";") && !tokens.word(index).equals(";")) {
        throw SyntaxErrors.error(
            "Only one statement can be run at a time", SqlPlace.of(tokens.get(index)), sql);
      }
    }
  }
}
