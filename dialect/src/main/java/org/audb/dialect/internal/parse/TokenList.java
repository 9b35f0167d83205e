package org.audb.dialect.internal.parse;

import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.dialect.internal.grammar.GrammarTokenManager;
import org.audb.dialect.internal.grammar.SimpleCharStream;
import org.audb.dialect.internal.grammar.Token;

/** All tokens of a text. They are read first, so that a word's neighbours can decide what it is. */
final class TokenList extends GrammarTokenManager {
  /** Stands for any string literal among the words. */
  static final String STRING = "''";

  /** Stands for any number or parameter among the words. */
  static final String NUMBER = "0";

  /** Stands for any identifier among the words. */
  static final String NAME = "name";

  private final String sql;
  private final Map<Integer, List<Token>> edits = new HashMap<>();
  private List<Token> tokens = List.of();
  private String[] words = {};
  private int[] openers = {};
  private int handedOut;

  TokenList(String sql) {
    super(new SimpleCharStream(Reader.nullReader(), 1, 1, 1));
    this.sql = sql;
    adopt(Lexer.read(sql));
  }

  /** Hands the parser the next token. */
  @Override
  public Token getNextToken() {
    if (handedOut++ < size()) {
      return get(handedOut - 1);
    }
    Token end = new Token();
    end.kind = EOF;
    end.image = "";
    return end;
  }

  /** The last token the parser looked at. If parsing failed, no reading got past this one. */
  int furthest() {
    return Math.min(handedOut - 1, size());
  }

  /** The place of the first token after any EXPLAIN and its options. */
  int queryStart() {
    if (!word(0).equals("EXPLAIN")) {
      return 0;
    }
    return word(1).equals("PLAN") ? Arrays.asList(words).indexOf("FOR") + 1 : 1;
  }

  int size() {
    return tokens.size();
  }

  Token get(int index) {
    return tokens.get(index);
  }

  /** A keyword or symbol in upper case, or a stand-in; empty beyond either end. */
  String word(int index) {
    return index < 0 || index >= words.length ? "" : words[index];
  }

  /** Whether these words stand here. */
  boolean has(int index, String... phrase) {
    return IntStream.range(0, phrase.length).allMatch(at -> word(index + at).equals(phrase[at]));
  }

  /** A token as it is written, but in upper case; empty beyond either end. */
  String spelling(int index) {
    return word(index).isEmpty() ? "" : get(index).image.toUpperCase(Locale.ROOT);
  }

  /** Whether the token is one of the grammar's keywords. */
  boolean isWord(int index) {
    String word = word(index);
    return !word.isEmpty() && Character.isUpperCase(word.charAt(0));
  }

  /** The place of the parenthesis that a token is inside of, or that it closes; -1 if none. */
  int opener(int index) {
    return index < 0 || index >= openers.length ? -1 : openers[index];
  }

  void setKind(int index, int kind) {
    get(index).kind = kind;
    words[index] = wordOf(get(index));
  }

  /** Edits wait for {@link #applyEdits}, so that places hold still until then. */
  void replace(int index, String text) {
    edits.put(index, inPlaceOf(index, text));
  }

  void insertBefore(int index, String text) {
    List<Token> longer = inPlaceOf(index, text);
    longer.addAll(edits.getOrDefault(index, List.of(get(index))));
    edits.put(index, longer);
  }

  void applyEdits() {
    List<Token> edited = new ArrayList<>();
    for (int index = 0; index < size(); index++) {
      edited.addAll(edits.getOrDefault(index, List.of(get(index))));
    }
    edits.clear();
    adopt(edited);
  }

  /** Makes all tokens point at one place, in the text that they will become a part of. */
  void moveAll(SqlParserPos place) {
    for (Token token : tokens) {
      token.beginLine = place.getLineNum();
      token.beginColumn = place.getColumnNum();
      token.endLine = place.getEndLineNum();
      token.endColumn = place.getEndColumnNum();
    }
  }

  AuException error(Category category, String message, int index) {
    return new AuException(category, SqlPlace.of(get(index)).annotate(message, sql));
  }

  private List<Token> inPlaceOf(int index, String text) {
    List<Token> added = Lexer.read(text);
    for (Token token : added) {
      token.beginLine = get(index).beginLine;
      token.beginColumn = get(index).beginColumn;
      token.endLine = get(index).endLine;
      token.endColumn = get(index).endColumn;
    }
    return added;
  }

  private void adopt(List<Token> all) {
    tokens = all;
    words = all.stream().map(TokenList::wordOf).toArray(String[]::new);
    openers = new int[words.length];
    int open = -1;
    for (int index = 0; index < words.length; index++) {
      openers[index] = open;
      if (words[index].equals("(")) {
        open = index;
      } else if (words[index].equals(")")) {
        open = opener(open);
      }
    }
  }

  private static String wordOf(Token token) {
    return switch (token.kind) {
      case IDENTIFIER, QUOTED_IDENTIFIER, UNICODE_QUOTED_IDENTIFIER -> NAME;
      case UNSIGNED_INTEGER_LITERAL, DECIMAL_NUMERIC_LITERAL, APPROX_NUMERIC_LITERAL, HOOK ->
          NUMBER;
      case QUOTED_STRING,
          UNICODE_STRING_LITERAL,
          C_STYLE_ESCAPED_STRING_LITERAL,
          BINARY_STRING_LITERAL ->
          STRING;
      default -> token.image.toUpperCase(Locale.ROOT);
    };
  }
}
