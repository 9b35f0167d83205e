package org.audb.core.internal.expression;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.runtime.StoppableRegex;
import org.audb.core.internal.text.Texts;

/** A regular expression: Java's, with the classes, word edges and flags of PostgreSQL. */
final class Regex {
  private static final Pattern SPECIAL =
      Pattern.compile("\\\\Q.*?(?:\\\\E|$)|\\\\.|\\[:([a-zA-Z]+):]|\\(\\?P<", Pattern.DOTALL);
  private static final Pattern LITERAL_START = Pattern.compile("\\^((?:[\\w ,/:-](?![*?{]))*+)");
  private static final Pattern REFERENCE =
      Pattern.compile(
          "\\\\(?<sign>[\\\\$&])|\\\\(?<digit>\\d)|\\$(?<old>\\d)|\\$\\{(?<name>\\w+)}");

  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("\\y", "\\b"),
          Map.entry("\\Y", "\\B"),
          Map.entry("\\m", "\\b(?=\\w)"),
          Map.entry("\\M", "\\b(?<=\\w)"),
          Map.entry("(?P<", "(?<"),
          Map.entry("[:alpha:]", "\\p{L}"),
          Map.entry("[:alnum:]", "\\p{L}0-9"),
          Map.entry("[:upper:]", "\\p{Lu}"),
          Map.entry("[:lower:]", "\\p{Ll}"),
          Map.entry("[:digit:]", "\\d"),
          Map.entry("[:xdigit:]", "\\p{XDigit}"),
          Map.entry("[:space:]", "\\s"),
          Map.entry("[:blank:]", "\\p{Blank}"),
          Map.entry("[:punct:]", "\\p{Punct}"),
          Map.entry("[:cntrl:]", "\\p{Cntrl}"),
          Map.entry("[:graph:]", "\\p{Graph}"),
          Map.entry("[:print:]", "\\p{Print}"),
          Map.entry("[:ascii:]", "\\p{ASCII}"),
          Map.entry("[:word:]", "\\w"));

  private final StoppableRegex pattern;
  private final String requiredStart;
  private final boolean global;

  Regex(String source, String flags) {
    global = flags.contains("g");
    Matcher start = LITERAL_START.matcher(source);
    boolean plain = flags.isEmpty() && !source.contains("|");
    requiredStart = plain && start.lookingAt() ? start.group(1) : "";
    try {
      pattern =
          StoppableRegex.compile(SPECIAL.matcher(source).replaceAll(Regex::respell), modes(flags));
    } catch (PatternSyntaxException e) {
      throw new AuException(
          Category.BAD_DATA,
          Texts.shown(source) + " is no regular expression: " + e.getDescription(),
          e);
    }
  }

  static String ofSimilarTo(String source, String escape) {
    if (escape.length() > 1) {
      throw new AuException(
          Category.BAD_DATA, "An ESCAPE must be one character, not " + Texts.shown(escape));
    }
    StringBuilder regex = new StringBuilder("(?s)^(?:");
    int brackets = 0;
    for (int at = 0; at < source.length(); at++) {
      char next = source.charAt(at);
      if (escape.indexOf(next) == 0 && at + 1 < source.length()) {
        char escaped = source.charAt(++at);
        regex
            .append(escaped == next && Character.isLetterOrDigit(next) ? "" : "\\")
            .append(escaped);
      } else if (next == '\\' || (brackets == 0 && ".^$".indexOf(next) >= 0)) {
        regex.append('\\').append(next);
      } else {
        brackets += next == '[' ? 1 : next == ']' && brackets > 0 ? -1 : 0;
        boolean wild = brackets == 0 && (next == '%' || next == '_');
        regex.append(wild ? (next == '%' ? ".*" : ".") : String.valueOf(next));
      }
    }
    return regex.append(")\\z").toString();
  }

  /** Whether all matches are replaced, and not just the first. */
  boolean isGlobal() {
    return global;
  }

  Matcher matcher(String text) {
    return pattern.matcher(text);
  }

  /** Every text that has a match starts with this. */
  String requiredStart() {
    return requiredStart;
  }

  /**
   * {@code \1} is a group, and {@code \&} the match. So is {@code $1}, if there is such a group.
   */
  static void appendReplacement(StringBuilder result, String replacement, Matcher match) {
    if (replacement.indexOf('\\') < 0 && replacement.indexOf('$') < 0) {
      result.append(replacement);
      return;
    }
    Matcher reference = REFERENCE.matcher(replacement);
    while (reference.find()) {
      reference.appendReplacement(result, "");
      result.append(meaning(reference, match));
    }
    reference.appendTail(result);
  }

  private static String meaning(Matcher reference, Matcher match) {
    String sign = reference.group("sign");
    if (sign != null) {
      return sign.equals("&") ? match.group() : sign;
    }
    String found;
    try {
      found =
          reference.group("name") != null
              ? match.group(reference.group("name"))
              : match.group(reference.group().charAt(1) - '0');
    } catch (IndexOutOfBoundsException | IllegalArgumentException noSuchGroup) {
      if (reference.group("digit") == null) {
        return reference.group();
      }
      throw new AuException(
          Category.BAD_DATA,
          "The replacement names " + reference.group() + ", but the pattern has no such group",
          noSuchGroup);
    }
    return found == null ? "" : found;
  }

  private static String respell(MatchResult special) {
    String key =
        special.group(1) == null ? special.group() : special.group().toLowerCase(Locale.ROOT);
    return Matcher.quoteReplacement(SPELLINGS.getOrDefault(key, special.group()));
  }

  private static int modes(String flags) {
    int modes = Pattern.UNICODE_CASE;
    for (int at = 0; at < flags.length(); at++) {
      char flag = flags.charAt(at);
      modes =
          switch (flag) {
            case 'g' -> modes;
            case 'i' -> modes | Pattern.CASE_INSENSITIVE;
            case 'c' -> modes & ~Pattern.CASE_INSENSITIVE;
            case 'm' -> modes | Pattern.MULTILINE;
            case 's', 'n' -> modes | Pattern.DOTALL;
            case 'x' -> modes | Pattern.COMMENTS;
            default ->
                throw new AuException(
                    Category.BAD_DATA,
                    "A regular expression has no flag '" + flag + "', only g, i, c, m, s and x");
          };
    }
    return modes;
  }
}
