package org.audb.planner.internal.engine;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Aggregate;
import org.apache.calcite.rel.core.AggregateCall;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.core.SetOp;
import org.apache.calcite.rel.core.Values;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexSubQuery;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.apache.calcite.util.Util;
import org.audb.dialect.internal.logical.Logical;
import org.jspecify.annotations.Nullable;

/**
 * Warns of the places in a query where this dialect, on purpose, gives another answer than
 * PostgreSQL. Each warning names a spelling that is beyond doubt, and that ends the warning.
 */
final class Departures {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*");
  private static final Pattern MOMENT = Pattern.compile("\\s*\\d+[-:]\\d\\d?[-:\\d. T]*");
  private static final Pattern ESCAPED_WILDCARD = Pattern.compile("\\\\[%_]");
  private static final Set<String> ROUNDINGS =
      Set.of("ROUND", "FLOOR", "CEIL", "TRUNC", "TRUNCATE", "SIGN");

  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<Object> seen = Sets.newIdentityHashSet();

  private Departures() {}

  static List<String> in(RelNode plan) {
    Departures departures = new Departures();
    departures.visit(plan);
    return List.copyOf(departures.warnings);
  }

  private void visit(RelNode rel) {
    if (!seen.add(rel)) {
      return;
    }
    rel.getInputs().forEach(this::visit);
    if (rel instanceof SetOp set) {
      for (int column = 0; column < Logical.width(set); column++) {
        checkMixture(sources(set, column), set.kind.name());
      }
    } else if (rel instanceof Aggregate aggregate) {
      aggregate.getAggCallList().forEach(call -> check(call, aggregate.getInput()));
    }
    rel.accept(
        new RexShuttle() {
          @Override
          public RexNode visitCall(RexCall call) {
            if (seen.add(call)) {
              check(call);
              super.visitCall(call);
            }
            return call;
          }

          @Override
          public RexNode visitSubQuery(RexSubQuery query) {
            visit(query.rel);
            return super.visitSubQuery(query);
          }
        });
  }

  private void check(AggregateCall call, RelNode input) {
    if (call.getAggregation().getKind() == SqlKind.ARRAY_AGG
        && !call.hasFilter()
        && isNullable(Logical.column(input, call.getArgList().get(0)))) {
      warnings.add(
          "ARRAY_AGG leaves out NULLs, which PostgreSQL keeps. To say so, add FILTER (WHERE x IS NOT NULL).");
    }
  }

  private void check(RexCall call) {
    String name = call.getOperator().getName();
    List<RexNode> operands = call.getOperands();
    switch (name) {
      case "CASE" -> checkMixture(results(operands), "CASE or COALESCE");
      case "CAST" -> checkCast(call);
      case "GREATEST", "LEAST", "CONCAT" -> {
        if (operands.size() > 1 && operands.stream().anyMatch(Departures::isNullable)) {
          warnings.add(
              name
                  + " is NULL if any operand is, where PostgreSQL skips NULLs. To skip them, use "
                  + (name.equals("CONCAT") ? "CONCAT_WS('', ...)." : "COALESCE on the operands."));
        }
      }
      case "LEFT", "RIGHT" -> {
        if (operands.get(1) instanceof RexLiteral length
            && length.getValue() instanceof Number number
            && number.doubleValue() < 0) {
          warnings.add(
              "%1$s of a negative length is empty, where PostgreSQL drops so many characters. For that, write %1$s(s, LENGTH(s) - n)."
                  .formatted(name));
        }
      }
      case "LIKE", "ILIKE", "NOT LIKE", "NOT ILIKE" -> {
        String pattern = text(operands.get(1));
        if (operands.size() == 2 && pattern != null && ESCAPED_WILDCARD.matcher(pattern).find()) {
          warnings.add(
              "A backslash in the pattern '%s' stands for itself, where in PostgreSQL it escapes. For that, add ESCAPE '\\'."
                  .formatted(pattern));
        }
      }
      default -> {}
    }
  }

  private void checkCast(RexCall cast) {
    RexNode operand = cast.getOperands().get(0);
    RelDataType type = operand.getType();
    boolean fractional =
        SqlTypeUtil.isApproximateNumeric(type)
            || (SqlTypeUtil.isDecimal(type) && type.getScale() > 0);
    boolean rounded =
        operand instanceof RexCall call && ROUNDINGS.contains(call.getOperator().getName());
    if (isWritten(cast) && SqlTypeUtil.isIntType(cast.getType()) && fractional && !rounded) {
      warnings.add(
          "A cast to an integer drops the fraction, where PostgreSQL rounds. To choose, cast ROUND(x) or TRUNC(x).");
    }
  }

  /** PostgreSQL reads a quoted literal as the number or date beside it. */
  private void checkMixture(List<RexNode> branches, String construct) {
    for (RexNode branch : branches) {
      RelDataType type = typeBeforeText(branch);
      if (type == null) {
        continue;
      }
      boolean number = SqlTypeUtil.isNumeric(type);
      for (RexNode other : branches) {
        String text = text(other);
        if (text != null && (number ? NUMBER : MOMENT).matcher(text).matches()) {
          warnings.add(
              "The quoted '%s' turns the %s beside it in %s into text, which compares letter by letter. PostgreSQL would keep the type; for that, write %s."
                  .formatted(
                      text,
                      number ? "number" : "date or time",
                      construct,
                      number
                          ? text.strip() + " without quotes"
                          : type.getSqlTypeName() + " '" + text + "'"));
        }
      }
      return;
    }
  }

  /** The type of a number or date that validation has turned into text; else null. */
  private static @Nullable RelDataType typeBeforeText(RexNode node) {
    if (!(node instanceof RexCall cast && cast.isA(SqlKind.CAST))
        || isWritten(cast)
        || !SqlTypeUtil.isCharacter(cast.getType())) {
      return null;
    }
    RexNode operand = cast.getOperands().get(0);
    RelDataType type = operand.getType();
    return SqlTypeUtil.isNumeric(type) || SqlTypeUtil.isDatetime(type)
        ? type
        : typeBeforeText(operand);
  }

  private static List<RexNode> results(List<RexNode> operandsOfCase) {
    List<RexNode> results = new ArrayList<>(Util.quotientList(operandsOfCase, 2, 1));
    results.add(Util.last(operandsOfCase));
    return results;
  }

  /** What the inputs of a set operation select for one column. */
  private static List<RexNode> sources(SetOp set, int column) {
    List<RexNode> sources = new ArrayList<>();
    for (RelNode input : set.getInputs()) {
      if (input instanceof Project project) {
        sources.add(project.getProjects().get(column));
      } else if (input instanceof Values values) {
        values.getTuples().forEach(row -> sources.add(row.get(column)));
      }
    }
    return sources;
  }

  private static @Nullable String text(RexNode node) {
    return RexUtil.removeCast(node) instanceof RexLiteral literal
            && SqlTypeUtil.isCharacter(literal.getType())
        ? literal.getValueAs(String.class)
        : null;
  }

  private static boolean isNullable(RexNode node) {
    return node.getType().isNullable();
  }

  /** A cast that validation adds has no place in the text. */
  private static boolean isWritten(RexCall cast) {
    return !cast.getParserPosition().equals(SqlParserPos.ZERO);
  }
}
