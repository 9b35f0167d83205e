package org.audb.shell.internal;

import java.util.List;
import org.audb.shell.internal.query.SqlScript;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.impl.DefaultParser;

/** Tells the line editor whether the input is finished, and which word is being completed. */
final class InputParser implements Parser {
  private final Parser commands = new DefaultParser();

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.COMPLETE && line.stripLeading().startsWith("!")) {
      return commands.parse(line, cursor, context);
    }
    if (context != ParseContext.COMPLETE
        && !Shell.isBareCommand(line)
        && !SqlScript.isComplete(line)) {
      throw new EOFError(-1, -1, "The statement goes on", "");
    }
    return new SqlWord(line, wordStart(line, cursor), cursor);
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private static int wordStart(String line, int cursor) {
    String before = line.substring(0, cursor);
    if (before.chars().filter(character -> character == '"').count() % 2 == 1) {
      return before.lastIndexOf('"');
    }
    int start = cursor;
    while (start > 0 && Character.isUnicodeIdentifierPart(line.charAt(start - 1))) {
      start--;
    }
    return start;
  }

  /** The name that ends at the cursor. */
  private record SqlWord(String line, int start, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(start, cursor);
    }

    @Override
    public int wordCursor() {
      return cursor - start;
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }
  }
}
