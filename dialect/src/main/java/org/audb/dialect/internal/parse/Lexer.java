package org.audb.dialect.internal.parse;

import static org.audb.dialect.internal.grammar.GrammarConstants.APPROX_NUMERIC_LITERAL;
import static org.audb.dialect.internal.grammar.GrammarConstants.BINARY_STRING_LITERAL;
import static org.audb.dialect.internal.grammar.GrammarConstants.C_STYLE_ESCAPED_STRING_LITERAL;
import static org.audb.dialect.internal.grammar.GrammarConstants.DECIMAL_NUMERIC_LITERAL;
import static org.audb.dialect.internal.grammar.GrammarConstants.IDENTIFIER;
import static org.audb.dialect.internal.grammar.GrammarConstants.QUOTED_IDENTIFIER;
import static org.audb.dialect.internal.grammar.GrammarConstants.QUOTED_STRING;
import static org.audb.dialect.internal.grammar.GrammarConstants.UNICODE_QUOTED_IDENTIFIER;
import static org.audb.dialect.internal.grammar.GrammarConstants.UNICODE_STRING_LITERAL;
import static org.audb.dialect.internal.grammar.GrammarConstants.UNSIGNED_INTEGER_LITERAL;

import com.google.common.base.Splitter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.util.Util;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.grammar.GrammarConstants;
import org.audb.dialect.internal.grammar.Token;

/** Cuts text into the grammar's tokens: names in any script, and numbers as PostgreSQL has them. */
final class Lexer {
  /** Pasted text brings no-break spaces, and saved text byte-order marks. */
  private static final Pattern BLANK =
      Pattern.compile("[ \\t\\n\\r\\f\\u00a0\\u3000\\ufeff]+|--[^\\n\\r]*");

  /** Letters, and the blocks of scripts and emoji that have signs among their letters. */
  private static final String LETTER =
      "$_\\p{L}\\u0100-\\u1fff\\u2c00-\\u2dff\\u3005-\\u3007\\u3040-\\u318f\\u3300-\\u337f"
          + "\\ua000-\\ud7ff\\ufb00-\\ufdff\\x{10000}-\\x{10ffff}";

  private static final Pattern WORD = Pattern.compile("[" + LETTER + "][0-9" + LETTER + "]*");
  private static final Pattern WORD_PART = Pattern.compile("[0-9" + LETTER + "]+");

  /** Reading a number takes time quadratic in its length, and cannot be cancelled. */
  private static final int MAX_DIGITS = 2000;

  private static final String DIGITS = "\\d(?:_?\\d)*+";
  private static final Pattern NUMBER =
      Pattern.compile("(?:D(?:\\.(?:D)?)?|\\.D)(?:[eE][+-]?\\d+)?".replace("D", DIGITS));
  private static final Pattern BASED_NUMBER =
      Pattern.compile("(?i)0(?:x(?:_?[0-9a-f]){1,32}|o(?:_?[0-7]){1,43}|b(?:_?[01]){1,128})");
  private static final Pattern OPENING_QUOTE =
      Pattern.compile("(?i)(?:[xen]|u&|_[a-z0-9][a-z0-9:._-]{0,40})?'|(?:u&)?\"");
  private static final Pattern JDBC_ESCAPE = Pattern.compile("(?i)\\{ *(fn|ts|t|d)");
  private static final Map<String, Integer> ESCAPE_KINDS =
      Map.of(
          "FN", GrammarConstants.LBRACE_FN,
          "TS", GrammarConstants.LBRACE_TS,
          "T", GrammarConstants.LBRACE_T,
          "D", GrammarConstants.LBRACE_D);
  private static final Pattern SYMBOL =
      Pattern.compile(
          "!?~~?\\*?|<[=><]|[>!=]=|[=-]>|\\|\\||::|\\*\\*|[-+*/%=<>()\\[\\]{};.,?:|^&]");
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "==",
          "=",
          "**",
          "^",
          "~~",
          "LIKE",
          "~~*",
          "ILIKE",
          "!~~",
          "NOT LIKE",
          "!~~*",
          "NOT ILIKE");

  /** Any other word right after a number would silently become its alias. */
  private static final Set<String> MAY_TOUCH_NUMBER =
      Words.of(
          """
          AND AS ASC BETWEEN CROSS DESC ELSE END EXCEPT FETCH FOLLOWING FOR FROM FULL GROUP GROUPS
          HAVING IN INNER INTERSECT IS JOIN LEFT LIKE LIMIT NOT NULLS OFFSET OR ORDER PRECEDING QUALIFY
          RANGE RIGHT ROW ROWS THEN UNION WHEN WHERE WINDOW""");

  private static final Map<String, Integer> KINDS = kindsBySpelling();

  private final String sql;
  private final Matcher matcher;
  private final List<Token> tokens = new ArrayList<>();
  private int at;
  private int line = 1;
  private int lineStart;

  private Lexer(String sql) {
    this.sql = sql;
    this.matcher = BLANK.matcher(sql);
  }

  static List<Token> read(String sql) {
    Lexer lexer = new Lexer(sql);
    while (lexer.at < sql.length()) {
      lexer.readNext();
    }
    return lexer.tokens;
  }

  private static Map<String, Integer> kindsBySpelling() {
    Map<String, Integer> kinds = new HashMap<>();
    for (int kind = 0; kind < GrammarConstants.tokenImage.length; kind++) {
      String image = GrammarConstants.tokenImage[kind];
      if (image.startsWith("\"")) {
        kinds.put(image.substring(1, image.length() - 1), kind);
      }
    }
    return kinds;
  }

  private void readNext() {
    if (sees(BLANK)) {
      moveTo(matcher.end());
    } else if (sql.startsWith("/*", at)) {
      int end = sql.indexOf("*/", at + 2);
      if (end < 0) {
        throw error("the comment is never closed", 1);
      }
      moveTo(end + 2);
    } else if (sees(OPENING_QUOTE)) {
      readQuoted(matcher.group().toUpperCase(Locale.ROOT));
    } else if (sees(WORD)) {
      String word = matcher.group();
      boolean ascii = word.chars().allMatch(letter -> letter < 0x80);
      String key = ascii ? word.toUpperCase(Locale.ROOT) : "";
      add(KINDS.getOrDefault(key, IDENTIFIER), word, matcher.end());
    } else if (sees(BASED_NUMBER)) {
      String text = matcher.group().replace("_", "").toLowerCase(Locale.ROOT);
      int radix = text.charAt(1) == 'x' ? 16 : text.charAt(1) == 'o' ? 8 : 2;
      addNumber(new BigInteger(text.substring(2), radix).toString());
    } else if (sees(NUMBER)) {
      addNumber(matcher.group().replace("_", ""));
    } else if (sees(JDBC_ESCAPE)) {
      int kind =
          Objects.requireNonNull(ESCAPE_KINDS.get(matcher.group(1).toUpperCase(Locale.ROOT)));
      add(kind, matcher.group().replace(" ", ""), matcher.end());
    } else if (sees(SYMBOL)) {
      int start = at;
      for (String part :
          Splitter.on(' ').split(SYNONYMS.getOrDefault(matcher.group(), matcher.group()))) {
        at = start;
        add(Objects.requireNonNull(KINDS.get(part)), part, matcher.end());
      }
    } else {
      throw error(SyntaxErrors.strayCharacter(sql.charAt(at)), 1);
    }
  }

  private void readQuoted(String opening) {
    boolean name = opening.endsWith("\"");
    char quote = name ? '"' : '\'';
    int end = at + opening.length();
    while (end < sql.length() && !(name && isLineEnd(end))) {
      char next = sql.charAt(end);
      if (next == quote && !sql.startsWith(String.valueOf(quote), end + 1)) {
        if (name && end == at + opening.length()) {
          throw error("a name cannot be empty; text goes in single quotes", 2);
        }
        add(kindOfQuoted(opening), sql.substring(at, end + 1), end + 1);
        return;
      }
      end += next == quote || (next == '\\' && opening.equals("E'")) ? 2 : 1;
    }
    throw error("the quote is never closed", 1);
  }

  private static int kindOfQuoted(String opening) {
    return switch (opening) {
      case "\"" -> QUOTED_IDENTIFIER;
      case "U&\"" -> UNICODE_QUOTED_IDENTIFIER;
      case "U&'" -> UNICODE_STRING_LITERAL;
      case "E'" -> C_STYLE_ESCAPED_STRING_LITERAL;
      case "X'" -> BINARY_STRING_LITERAL;
      default -> QUOTED_STRING; // All text is Unicode, so a character set in front says nothing.
    };
  }

  private void addNumber(String number) {
    SqlLimits.check(number.length(), MAX_DIGITS, "A number has more than %s digits");
    int end = matcher.end();
    boolean amount = !tokens.isEmpty() && Util.last(tokens).kind == GrammarConstants.INTERVAL;
    Matcher rest = WORD_PART.matcher(sql).region(end, sql.length());
    if (!amount
        && rest.lookingAt()
        && !MAY_TOUCH_NUMBER.contains(rest.group().toUpperCase(Locale.ROOT))) {
      throw error(
          "this is no number, and a name that begins with a digit needs double quotes",
          rest.end() - at);
    }
    int kind = number.contains(".") ? DECIMAL_NUMERIC_LITERAL : UNSIGNED_INTEGER_LITERAL;
    add(number.contains("e") || number.contains("E") ? APPROX_NUMERIC_LITERAL : kind, number, end);
  }

  private boolean sees(Pattern pattern) {
    return matcher.usePattern(pattern).region(at, sql.length()).lookingAt();
  }

  private void add(int kind, String image, int end) {
    Token token = new Token();
    token.kind = kind;
    token.image = image;
    token.beginLine = line;
    token.beginColumn = at - lineStart + 1;
    moveTo(end);
    token.endLine = line;
    token.endColumn = at - lineStart;
    tokens.add(token);
  }

  private void moveTo(int end) {
    for (; at < end; at++) {
      if (isLineEnd(at) && !sql.startsWith("\r\n", at)) {
        line++;
        lineStart = at + 1;
      }
    }
  }

  private boolean isLineEnd(int index) {
    return sql.charAt(index) == '\n' || sql.charAt(index) == '\r';
  }

  private AuException error(String cause, int length) {
    int column = at - lineStart + 1;
    return SyntaxErrors.error(
        "Syntax error: " + cause, new SqlPlace(line, column, line, column + length - 1), sql);
  }
}
