package org.audb.jdbc.internal.source;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The passwords of a source. Other people's drivers quote URLs, so we take them out of messages.
 */
public final class Secrets {
  public static final Secrets NONE = new Secrets(Set.of());

  private static final String NAME = "(?i)(?:password|passwd|pwd|secret|token)\\w*";

  /** A setting of a URL, a JSON or YAML field, //user:password@host and user/password@host. */
  private static final List<String> FORMS =
      List.of(
          NAME + "\\s*=\\s*\\{([^}]+)}",
          NAME + "\\s*=\\s*([^;&\"\\n]+)",
          NAME + "[\"']?\\s*:\\s*(?:\"([^\"\\n]+)\"|'([^'\\n]+)'|([^\\s\"',]+))",
          "//[^/:@\\s]*:([^\\s/]+)@",
          "jdbc:oracle:\\w+:[^/@\\s]+/([^@\\s]+)@");

  private final Set<String> words;

  private Secrets(Set<String> words) {
    this.words = words;
  }

  /** The passwords in a URL or a model, and among its properties. */
  public static Secrets in(String text, Properties properties) {
    Set<String> words = new HashSet<>();
    for (String form : FORMS) {
      for (Matcher found = Pattern.compile(form).matcher(text); found.find(); ) {
        for (int group = 1; group <= found.groupCount(); group++) {
          words.add(found.group(group));
        }
      }
    }
    for (String name : properties.stringPropertyNames()) {
      if (name.matches(".*" + NAME)) {
        words.add(properties.getProperty(name));
      }
    }
    words.removeIf(word -> word == null || word.isBlank());
    return new Secrets(words);
  }

  /** The text, with stars where a password stood as a word of its own. */
  public String hide(String text) {
    String hidden = text;
    for (String word : words.stream().sorted(Comparator.comparing(w -> -w.length())).toList()) {
      hidden = hidden.replaceAll("(?<!\\p{Alnum})" + Pattern.quote(word) + "(?!\\p{Alnum})", "***");
    }
    return hidden;
  }

  public boolean appearIn(String text) {
    return !hide(text).equals(text);
  }
}
