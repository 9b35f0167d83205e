package org.audb.csv.internal.sniff;

import java.util.regex.Pattern;

/** How the notes below a table begin. */
public final class Footnotes {
  private static final Pattern RULE = Pattern.compile("-{3,}|_{3,}|={3,}|```");

  private static final Pattern LEAD =
      Pattern.compile(
          "(?is)(?:(?:data )?sources?|(?:foot)?notes?|caveats?|legend|key|symbols?|quelle|fuente"
              + "|(?:suggested )?citation|last updated?)(?:\\(s\\))?(?: \\d+)?\\h?:.*"
              + "|(?:foot)?notes|©.*|copyright .*|[*†‡]+ ?\\p{L}+ .*");

  private static final int SENTENCE_WORDS = 8;

  private Footnotes() {}

  /** Whether the text is a line drawn below the rows, such as {@code ---}. */
  public static boolean isRule(String text) {
    return RULE.matcher(text).matches();
  }

  /** Whether the text says that it is a note, as "Source: a survey" does. */
  public static boolean hasLead(String text) {
    return LEAD.matcher(text).matches();
  }

  /** Whether the text has too many words for the label of a row. */
  public static boolean isSentence(String text) {
    return text.chars().filter(c -> c == ' ').count() + 1 >= SENTENCE_WORDS;
  }
}
