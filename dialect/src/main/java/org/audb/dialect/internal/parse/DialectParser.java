package org.audb.dialect.internal.parse;

import java.util.List;
import java.util.Set;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.CalciteException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.grammar.Grammar;
import org.audb.dialect.internal.grammar.ParseException;

/** Parses one query, EXPLAIN, SHOW TABLES or DESCRIBE. Names keep their spelling. */
public final class DialectParser {
  private static final Set<String> OTHER_STATEMENTS =
      Words.of(
          """
          ALTER ANALYZE ATTACH BEGIN CALL COMMIT COPY CREATE DELETE DROP GRANT INSERT MERGE
          PRAGMA REPLACE RESET REVOKE ROLLBACK SET TRUNCATE UPDATE UPSERT USE""");
  private static final Set<String> QUERY_STARTS = Words.of("SELECT WITH VALUES TABLE FROM (");

  private DialectParser() {}

  public static SqlNode parse(String sql) {
    SqlLimits.check(sql.length(), SqlLimits.MAX_LENGTH, "The SQL is longer than %s characters");
    TokenList tokens = new TokenList(sql);
    requireOneStatement(tokens);
    if (tokens.spelling(0).equals("SHOW") && tokens.spelling(1).equals("TABLES")) {
      return showTables(sql, tokens);
    }
    if (tokens.spelling(0).matches("DESC|DESCRIBE") && tokens.size() > 1) {
      tokens.replace(0, QUERY_STARTS.contains(tokens.word(1)) ? "" : "FROM");
      tokens.applyEdits();
      return Form.DESCRIBE.of(SqlParserPos.ZERO, List.of(parseQuery(sql, tokens)));
    }
    return parseQuery(sql, tokens);
  }

  /** Parses a query of our own, which will take the given place in the user's. */
  public static SqlNode parseAt(SqlParserPos place, String sql) {
    TokenList tokens = new TokenList(sql);
    tokens.moveAll(place);
    return parseQuery(sql, tokens);
  }

  private static SqlNode showTables(String sql, TokenList tokens) {
    if (tokens.has(2, "") || tokens.has(2, ";")) {
      return Form.SHOW_TABLES.of(SqlParserPos.ZERO, List.of());
    }
    tokens.replace(0, "");
    tokens.replace(1, "");
    boolean named = tokens.has(2, "FROM") || tokens.has(2, "IN");
    AuException fault =
        tokens.error(Category.INVALID_QUERY, "SHOW TABLES takes nothing but FROM and a schema", 2);
    tokens.replace(2, "TABLE");
    tokens.applyEdits();
    if (named
        && parseQuery(sql, tokens) instanceof SqlCall table
        && table.getKind() == SqlKind.EXPLICIT_TABLE) {
      return Form.SHOW_TABLES.of(SqlParserPos.ZERO, table.getOperandList());
    }
    throw fault;
  }

  private static SqlNode parseQuery(String sql, TokenList tokens) {
    requireQuery(tokens);
    Respellings.beforeKeywords(tokens);
    Keywords.settle(tokens);
    Respellings.afterKeywords(tokens);
    Grammar grammar = new Grammar(tokens);
    grammar.setQuotedCasing(Casing.UNCHANGED);
    grammar.setUnquotedCasing(Casing.UNCHANGED);
    grammar.setIdentifierMaxLength(SqlLimits.MAX_LENGTH);
    grammar.setConformance(DialectConformance.INSTANCE);
    try {
      return grammar.SqlStmtList().get(0);
    } catch (ParseException e) {
      throw SyntaxErrors.unexpected(tokens);
    } catch (CalciteContextException e) {
      throw SyntaxErrors.objection(e, tokens, sql);
    } catch (CalciteException e) {
      throw new AuException(Category.INVALID_QUERY, "Syntax error: " + e.getMessage(), e);
    }
  }

  private static void requireOneStatement(TokenList tokens) {
    if (tokens.has(0, "") || tokens.has(0, ";") || tokens.has(0, ",", "")) {
      throw new AuException(Category.INVALID_QUERY, "The SQL holds no statement");
    }
    for (int index = 1; index < tokens.size(); index++) {
      if (tokens.has(index - 1, ";") && !tokens.has(index, ";")) {
        throw tokens.error(
            Category.INVALID_QUERY, "Only one statement can be run at a time", index);
      }
    }
  }

  private static void requireQuery(TokenList tokens) {
    String verb = tokens.spelling(tokens.queryStart());
    if (tokens.queryStart() == 1 && verb.matches("ANALY[SZ]E|VERBOSE")) {
      throw new AuException(
          Category.UNSUPPORTED, "EXPLAIN " + verb + " is not supported; write EXPLAIN alone");
    }
    if (verb.matches("SHOW|DESCRIBE|SUMMARIZE")) {
      throw new AuException(
          Category.UNSUPPORTED,
          verb
              + " is not supported in this form; there are SHOW TABLES and DESCRIBE with a table or query");
    }
    if (OTHER_STATEMENTS.contains(verb)) {
      throw new AuException(
          Category.UNSUPPORTED,
          verb + " is not supported: the database is read-only, and runs only queries and EXPLAIN");
    }
  }
}
