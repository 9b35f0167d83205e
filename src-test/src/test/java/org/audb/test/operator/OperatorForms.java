package org.audb.test.operator;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.sql.SqlOperator;
import org.audb.dialect.internal.function.DialectOperators;
import org.audb.dialect.internal.function.FunctionSpellings;

/**
 * The ways to call each operator of the operator table. An operator that {@code forms.txt} does not
 * name is called as its syntax says, so a new one is tested without a word here.
 */
public final class OperatorForms {
  /** Where a call can stand. */
  public enum Role {
    SCALAR,
    AGGREGATE,
    WINDOW
  }

  /** One operator. In a form, each {@code #} stands for a column. */
  public record Operator(String name, Role role, List<String> forms) {}

  private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*\\|[^{}]*)}");
  private static final int MOST_OPERANDS = 4;

  private OperatorForms() {}

  public static List<Operator> all() {
    SetMultimap<String, String> forms = LinkedHashMultimap.create();
    Set<String> named = new HashSet<>();
    for (String line : lines("forms.txt")) {
      String[] sides = line.split(":( |$)", 2);
      for (String name : sides[0].split(", ", -1)) {
        named.add(name);
        forms.putAll(name, sides[1].isEmpty() ? List.of() : choices(sides[1].replace("@", name)));
      }
    }
    Map<String, Role> roles = new TreeMap<>();
    for (SqlOperator operator : DialectOperators.INSTANCE.getOperatorList()) {
      String name = operator.getName();
      roles.putIfAbsent(name, role(operator));
      if (!named.contains(name)) {
        forms.putAll(name, bySyntax(operator));
      }
    }
    for (String name : FunctionSpellings.names()) {
      roles.putIfAbsent(name, name.startsWith("REGR_") ? Role.AGGREGATE : Role.SCALAR);
      if (!named.contains(name)) {
        forms.putAll(name, List.of(call(name, 0), call(name, 1), call(name, 2)));
      }
    }
    return roles.keySet().stream()
        .filter(name -> !name.isEmpty() && !name.startsWith("$"))
        .filter(name -> !named.contains(name) || forms.containsKey(name))
        .map(name -> new Operator(name, roles.get(name), List.copyOf(forms.get(name))))
        .toList();
  }

  /** The lines of a file beside this class, without its comments. */
  static List<String> lines(String file) {
    try {
      return Resources.readLines(OperatorForms.class.getResource(file), StandardCharsets.UTF_8)
          .stream()
          .filter(line -> !line.isBlank() && !line.startsWith("--"))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Role role(SqlOperator operator) {
    return operator.requiresOver()
        ? Role.WINDOW
        : operator.isAggregator() ? Role.AGGREGATE : Role.SCALAR;
  }

  private static List<String> bySyntax(SqlOperator operator) {
    String name = operator.getName();
    return switch (operator.getSyntax()) {
      case BINARY -> List.of("(# " + name + " #)");
      case PREFIX -> List.of("(" + name + " #)");
      case POSTFIX -> List.of("(# " + name + ")");
      case FUNCTION_ID -> List.of(name);
      case SPECIAL, INTERNAL -> List.of();
      default -> {
        List<String> calls = new ArrayList<>();
        for (int count = 0; count <= MOST_OPERANDS; count++) {
          if (calls.size() < 3 && takes(operator, count)) {
            calls.add(call(name, count));
          }
        }
        yield calls;
      }
    };
  }

  private static boolean takes(SqlOperator operator, int count) {
    return operator.getOperandTypeChecker() == null
        ? count > 0
        : operator.getOperandCountRange().isValidCount(count);
  }

  private static String call(String name, int count) {
    return name + "(" + String.join(", ", Collections.nCopies(count, "#")) + ")";
  }

  private static List<String> choices(String form) {
    Matcher choice = CHOICE.matcher(form);
    if (!choice.find()) {
      return List.of(form);
    }
    List<String> forms = new ArrayList<>();
    for (String option : choice.group(1).split("\\|", -1)) {
      forms.addAll(
          choices(form.substring(0, choice.start()) + option + form.substring(choice.end())));
    }
    return forms;
  }
}
