package org.audb.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Repairs to the command line, made before it is parsed. */
public final class Arguments {
  private static final char UNDECODED = '\uFFFD';
  private static final Pattern OPENS_WITH_COMMENT = Pattern.compile("--[^=\\s]*\\s");

  private Arguments() {}

  /**
   * In the C locale Java replaces each byte beyond ASCII, so that {@code city = 'Zürich'} would
   * match nothing. Linux still has the bytes.
   */
  public static String[] repairEncoding(String[] arguments) {
    if (!anyUndecoded(arguments)) {
      return arguments;
    }
    try {
      String raw = new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8);
      return repairEncoding(arguments, raw);
    } catch (IOException notLinux) {
      return arguments;
    }
  }

  static String[] repairEncoding(String[] arguments, String commandLine) {
    String[] words = commandLine.split("\0", -1);
    int first = words.length - 1 - arguments.length;
    if (first < 0) {
      return arguments;
    }
    String[] repaired = Arrays.copyOfRange(words, first, words.length - 1);
    for (int index = 0; index < arguments.length; index++) {
      if (!asciiOf(arguments[index]).equals(asciiOf(repaired[index]))) {
        return arguments;
      }
    }
    return repaired;
  }

  /** Reads {@code help} as an option, and keeps SQL that opens with a comment from being one. */
  static String[] normalize(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      return arguments.length == 1
          ? new String[] {"--help"}
          : new String[] {arguments[1], "--help"};
    }
    return Arrays.stream(arguments)
        .map(word -> OPENS_WITH_COMMENT.matcher(word).lookingAt() ? " " + word : word)
        .toArray(String[]::new);
  }

  private static boolean anyUndecoded(String... arguments) {
    return Arrays.stream(arguments).anyMatch(word -> word.indexOf(UNDECODED) >= 0);
  }

  private static String asciiOf(String word) {
    return word.replaceAll("\\P{ASCII}", "");
  }
}
