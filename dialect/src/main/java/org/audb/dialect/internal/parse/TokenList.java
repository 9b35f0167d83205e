package org.audb.dialect.internal.parse;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.audb.dialect.internal.grammar.GrammarTokenManager;
import org.audb.dialect.internal.grammar.SimpleCharStream;
import org.audb.dialect.internal.grammar.Token;
import org.audb.dialect.internal.grammar.TokenMgrError;

/** All tokens of a text. They are read first, so that a word's neighbours can decide what it is. */
final class TokenList extends GrammarTokenManager {
  /** Stands for any string literal among the words. */
  static final String STRING = "''";

  /** Stands for any number or parameter among the words. */
  static final String NUMBER = "0";

  /** Stands for any identifier among the words. */
  static final String NAME = "name";

  private final List<Token> tokens = new ArrayList<>();
  private final List<String> words = new ArrayList<>();
  private int handedOut;

  TokenList(String sql) {
    super(new Characters(sql), DQID);
    Token token;
    do {
      token = read(sql);
      tokens.add(token);
      words.add(wordOf(token));
    } while (token.kind != EOF);
  }

  /** Hands the parser the next token. */
  @Override
  public Token getNextToken() {
    if (handedOut < tokens.size()) {
      return tokens.get(handedOut++);
    }
    return super.getNextToken();
  }

  /** The last token the parser looked at. If parsing failed, no reading got past this one. */
  int furthest() {
    return handedOut - 1;
  }

  /** The place of the first token after any EXPLAIN and its options. */
  int queryStart() {
    if (!word(0).equals("EXPLAIN")) {
      return 0;
    }
    return word(1).equals("PLAN") ? words.indexOf("FOR") + 1 : 1;
  }

  int size() {
    return tokens.size();
  }

  Token get(int index) {
    return tokens.get(index);
  }

  /** A keyword or symbol in upper case, or a stand-in; empty at and beyond either end. */
  String word(int index) {
    return index < 0 || index >= words.size() ? "" : words.get(index);
  }

  /** Whether the token is one of Calcite's keywords. */
  boolean isWord(int index) {
    String word = word(index);
    return !word.isEmpty() && Character.isUpperCase(word.charAt(0));
  }

  /** Reads {@code LAG(x IGNORE NULLS)} as the standard's {@code LAG(x) IGNORE NULLS}. */
  void moveNullTreatments() {
    for (int index = 0; index < size(); index++) {
      if ((word(index).equals("IGNORE") || word(index).equals("RESPECT"))
          && word(index + 1).equals("NULLS")
          && word(index + 2).equals(")")
          && word(index + 3).equals("OVER")) {
        Collections.rotate(tokens.subList(index, index + 3), 1);
        Collections.rotate(words.subList(index, index + 3), 1);
      }
    }
  }

  void makeName(int index) {
    tokens.get(index).kind = IDENTIFIER;
    words.set(index, NAME);
  }

  private Token read(String sql) {
    try {
      return super.getNextToken();
    } catch (TokenMgrError e) {
      throw SyntaxErrors.unreadable(
          sql, input_stream.getBeginLine(), input_stream.getBeginColumn());
    }
  }

  private static String wordOf(Token token) {
    return switch (token.kind) {
      case EOF -> "";
      case IDENTIFIER, QUOTED_IDENTIFIER, UNICODE_QUOTED_IDENTIFIER, COLLATION_ID -> NAME;
      case UNSIGNED_INTEGER_LITERAL, DECIMAL_NUMERIC_LITERAL, APPROX_NUMERIC_LITERAL, HOOK ->
          NUMBER;
      case QUOTED_STRING,
          PREFIXED_STRING_LITERAL,
          UNICODE_STRING_LITERAL,
          C_STYLE_ESCAPED_STRING_LITERAL,
          BINARY_STRING_LITERAL ->
          STRING;
      default -> token.image.toUpperCase(Locale.ROOT);
    };
  }

  /** The whole text in one buffer, with a tab counted as one column. */
  private static final class Characters extends SimpleCharStream {
    Characters(String sql) {
      super(new StringReader(sql), 1, 1, sql.length() + 2);
      setTabSize(1);
    }
  }
}
