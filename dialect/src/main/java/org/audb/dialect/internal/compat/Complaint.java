package org.audb.dialect.internal.compat;

import java.text.MessageFormat;
import java.text.ParsePosition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.runtime.Resources;

/**
 * What Calcite's parser or validator objects to. Its exceptions have neither a code nor the
 * arguments, so they are told apart by the resource that words them, in whatever language.
 */
public record Complaint(String text) {
  public static Complaint of(CalciteContextException fault) {
    Throwable cause = fault.getCause() == null ? fault : fault.getCause();
    return new Complaint(String.valueOf(cause.getMessage()));
  }

  /** The example's own arguments do not matter. */
  public boolean is(Resources.Inst example) {
    return !arguments(example).isEmpty() || text.equals(example.str());
  }

  /** The arguments, if the resource is that of one of the examples; else none. */
  public List<String> arguments(Resources.Inst... examples) {
    for (Resources.Inst example : examples) {
      MessageFormat format = new MessageFormat(example.raw(), Locale.ROOT);
      Object[] arguments = format.parse(text, new ParsePosition(0));
      if (arguments != null && format.format(arguments).equals(text)) {
        return Arrays.stream(arguments).map(String::valueOf).toList();
      }
    }
    return List.of();
  }
}
