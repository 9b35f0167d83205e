package org.audb.dialect.internal.parse;

import com.google.common.base.Ascii;
import java.util.Set;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Words a syntax error: the place, and the likely cause where there is one. */
final class SyntaxErrors {
  private static final int MAX_QUOTED = 40;
  private static final Set<String> LIST_ENDS = Words.of("FROM WHERE ) GROUP ORDER HAVING LIMIT");

  private SyntaxErrors() {}

  /** The text holds something that is no token. */
  static AuException unreadable(String sql, int line, int column) {
    SqlPlace place = new SqlPlace(line, column, line, column);
    String rest = place.rest(sql);
    String cause;
    if (rest.startsWith("/*")) {
      cause = "the comment is never closed";
    } else if (rest.startsWith("`")) {
      cause = "names are quoted with double quotes, not backticks";
    } else if (rest.matches("[\\u2018\\u2019\\u201c\\u201d].*")) {
      cause = "a curly quote; use ' around text and \" around a name";
    } else {
      cause = "this character has no meaning in SQL";
    }
    return error("Syntax error: " + cause, place, sql);
  }

  /** The parser could not go on at a token. */
  static AuException unexpected(String sql, TokenList tokens) {
    int at = tokens.furthest();
    if (tokens.word(at).isEmpty()) {
      String open = openParentheses(tokens) > 0 ? "; a ( is not closed" : "";
      return error(
          "Syntax error: the SQL ends too early" + open, SqlPlace.of(tokens.get(at - 1)), sql);
    }
    if (tokens.word(at).equals("'") || tokens.word(at).equals("\"")) {
      return error("Syntax error: the quote is never closed", SqlPlace.of(tokens.get(at)), sql);
    }
    String shown = Ascii.truncate(tokens.get(at).image, MAX_QUOTED, "...");
    return error(
        "Syntax error at '" + shown + "'" + hint(tokens, at), SqlPlace.of(tokens.get(at)), sql);
  }

  static AuException error(String message, SqlPlace place, String sql) {
    return new AuException(Category.INVALID_QUERY, place.annotate(message, sql));
  }

  private static String hint(TokenList tokens, int at) {
    String word = tokens.word(at);
    String previous = tokens.word(at - 1);

    if (previous.equals(",") && LIST_ENDS.contains(word)) {
      return ": nothing follows the comma";
    }
    if (word.equals("=") && previous.equals("=")) {
      return ": compare with a single =";
    }
    if (previous.equals("LIMIT") || previous.equals("OFFSET")) {
      return ": " + previous + " takes a whole number, not negative, or a ?";
    }
    if (word.equals("[")) {
      return ": names are quoted with double quotes, not brackets";
    }
    if (word.equals(")") && openParentheses(tokens) < 0) {
      return ": it has no matching (";
    }
    if (tokens.word(at - 2).equals("SELECT") && tokens.get(at - 1).image.equalsIgnoreCase("TOP")) {
      return ": write LIMIT at the end instead of TOP";
    }
    boolean inPlaceOfName = previous.equals(",") || previous.equals("SELECT");
    return inPlaceOfName && Keywords.RESERVED.contains(word) && !word.equals("FROM")
        ? ": it is a reserved word, which needs double quotes to be a name"
        : "";
  }

  private static int openParentheses(TokenList tokens) {
    int open = 0;
    for (int index = 0; index < tokens.size(); index++) {
      open += tokens.word(index).equals("(") ? 1 : tokens.word(index).equals(")") ? -1 : 0;
    }
    return open;
  }
}
