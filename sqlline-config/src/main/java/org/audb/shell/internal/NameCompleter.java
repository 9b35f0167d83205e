package org.audb.shell.internal;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.audb.shell.internal.console.TerminalText;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes commands, tables, columns and keywords, by where the cursor is. */
final class NameCompleter implements Completer {
  private static final Pattern BEFORE_TABLE =
      Pattern.compile("(?i)(\\bFROM|\\bJOIN|^\\s*!desc\\w*)\\s+$");
  private static final List<String> COLLAPSES = List.of("BOUNDS", "CERTAIN", "GUESS");

  private final Shell shell;

  NameCompleter(Shell shell) {
    this.shell = shell;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String before = line.line().substring(0, Math.max(0, line.cursor() - line.wordCursor()));
    boolean command = line.line().stripLeading().startsWith("!");
    boolean wantsTable = BEFORE_TABLE.matcher(before).find();
    if (command && !wantsTable) {
      shell.getCommandCompleter().complete(reader, line, candidates);
      return;
    }
    for (String table : tables()) {
      add(table, true, candidates);
      if (!wantsTable && mentions(line.line(), table)) {
        shell.tables().remark(table);
      }
    }
    if (!wantsTable) {
      for (String column : shell.tables().knownColumns()) {
        add(
            line.word().startsWith("\"")
                ? CompletedWords.alwaysQuote(column)
                : CompletedWords.quote(column),
            false,
            candidates);
      }
    }
    if (!command && !line.word().isEmpty()) {
      addWords(wantsTable, line.word(), candidates);
    }
  }

  /** In the letter case that the user began in. */
  private static void addWords(boolean wantsTable, String start, List<Candidate> candidates) {
    boolean lower = Character.isLowerCase(start.charAt(0));
    for (String function : wantsTable ? COLLAPSES : CompletedWords.FUNCTIONS) {
      add((lower ? function.toLowerCase(Locale.ROOT) : function) + "(", false, candidates);
    }
    for (String keyword : wantsTable ? List.<String>of() : CompletedWords.KEYWORDS) {
      add(lower ? keyword.toLowerCase(Locale.ROOT) : keyword, true, candidates);
    }
  }

  private static void add(String word, boolean thenSpace, List<Candidate> candidates) {
    if (word.equals(TerminalText.harmless(word))) {
      candidates.add(new Candidate(word, word, null, null, null, null, thenSpace));
    }
  }

  private static boolean mentions(String sql, String table) {
    return Pattern.compile("(?i)(?<!\\w)" + Pattern.quote(table) + "(?!\\w)").matcher(sql).find();
  }

  private List<String> tables() {
    try {
      return shell.tables().names();
    } catch (SQLException | RuntimeException unavailable) {
      return List.of();
    }
  }
}
