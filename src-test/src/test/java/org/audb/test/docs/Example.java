package org.audb.test.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command in a page, and the {@code text} block that follows it, if any. The command is either an
 * {@code sql} block that opens with {@code -- source: SOURCE [OPTION]...}, which must show its
 * output, or the last {@code ./audb} line of a shell block that does show it.
 */
record Example(int line, List<String> arguments, String output, int outputStart) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern SOURCE = Pattern.compile("-- source: (.+)\\n");
  private static final Pattern WORD =
      Pattern.compile(
          "\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^']*)'|(#.*?$|\\n)|(\\S+)",
          Pattern.DOTALL | Pattern.MULTILINE);

  static List<Example> findIn(String page) {
    List<MatchResult> blocks = BLOCK.matcher(page).results().toList();
    List<Example> examples = new ArrayList<>();
    for (int index = 0; index < blocks.size(); index++) {
      MatchResult block = blocks.get(index);
      MatchResult next = index + 1 < blocks.size() ? blocks.get(index + 1) : block;
      boolean shown = next.group(1).equals("text");
      Matcher source = SOURCE.matcher(block.group(2));
      List<String> arguments = List.of();
      if (block.group(1).equals("sql") && source.lookingAt()) {
        arguments = new ArrayList<>(lastCommand("./audb query " + source.group(1)));
        arguments.add(block.group(2).substring(source.end()));
      } else if (shown && block.group(1).matches("sh|bash|shell|console|")) {
        arguments = lastCommand(block.group(2));
      }
      if (!arguments.isEmpty()) {
        int line = (int) page.substring(0, block.start()).lines().count() + 1;
        examples.add(new Example(line, arguments, shown ? next.group(2) : null, next.start(2)));
      }
    }
    return examples;
  }

  boolean showsError() {
    return output.lines().anyMatch(text -> text.startsWith("Error"));
  }

  /** The arguments of the last {@code ./audb} query, describe or rewrite in a shell script. */
  private static List<String> lastCommand(String script) {
    List<String> last = List.of();
    List<String> words = new ArrayList<>();
    for (MatchResult word : WORD.matcher(script.replace("\\\n", "") + "\n").results().toList()) {
      if (word.group(3) != null) {
        boolean ours = String.join(" ", words).matches("(?s)\\./audb (query|describe|rewrite) .*");
        last = ours ? List.copyOf(words.subList(1, words.size())) : last;
        words.clear();
      } else if (word.group(1) != null) {
        words.add(word.group(1).replaceAll("\\\\([\"\\\\$`])", "$1"));
      } else {
        words.add(word.group(2) != null ? word.group(2) : word.group(4));
      }
    }
    return last;
  }
}
