package org.audb.core.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Heading.Field;
import org.audb.core.internal.result.ResultField.Part;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.core.internal.value.ValueType;

/** Decides the columns of each result form. Results, files and the SQL rewrite all share it. */
public final class ResultLayout {
  public static final String LOWER_SUFFIX = "_lb";
  public static final String UPPER_SUFFIX = "_ub";
  public static final String MAYBE_NULL_SUFFIX = "_maybe_null";
  public static final String ROW_LOWER = "row_lb";
  public static final String ROW_GUESS = "row_sg";
  public static final String ROW_UPPER = "row_ub";
  private static final String POSITION = "row_pos";
  private static final String ROW = "row";

  private final Heading heading;
  private final List<ResultField> fields = new ArrayList<>();
  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  private ResultLayout(Heading heading) {
    this.heading = heading;
  }

  /** The columns of a form. An ordinary answer has just its own, in every form. */
  public static List<ResultField> fields(Heading heading, ResultForm form) {
    ResultLayout layout = new ResultLayout(heading);
    ResultForm shown = heading.uncertain() ? form : ResultForm.GUESS;
    layout.addColumnsAskedFor(shown == ResultForm.TEXT);
    if (shown == ResultForm.BOUNDS) {
      layout.addBounds();
    } else if (shown == ResultForm.TEXT) {
      layout.addRowText();
    }
    return List.copyOf(layout.fields);
  }

  private void addColumnsAskedFor(boolean asText) {
    for (int index = 0; index < heading.fields().size(); index++) {
      Field field = heading.fields().get(index);
      boolean written = asText && field.bounded();
      ValueType type = written ? ValueType.TEXT : field.type();
      Part part = written ? Part.VALUE_TEXT : Part.GUESS;
      fields.add(new ResultField(field.name(), type, field.nullable(), part, index));
      names.add(field.name());
    }
  }

  private void addBounds() {
    List<Field> logical = heading.fields();
    for (int index = 0; index < logical.size(); index++) {
      Field field = logical.get(index);
      if (field.bounded()) {
        requireUnique(field.name());
        add(new ResultField(field.name() + LOWER_SUFFIX, field.type(), true, Part.LOWER, index));
        add(new ResultField(field.name() + UPPER_SUFFIX, field.type(), true, Part.UPPER, index));
      }
    }
    if (heading.ordered()) {
      String position = freeName(POSITION);
      addCount(position, Part.POSITION);
      addCount(position + LOWER_SUFFIX, Part.POSITION_LOWER);
      addCount(position + UPPER_SUFFIX, Part.POSITION_UPPER);
    }
    addCount(ROW_LOWER, Part.ROW_LOWER);
    addCount(ROW_GUESS, Part.ROW_GUESS);
    addCount(ROW_UPPER, Part.ROW_UPPER);
    for (int index = 0; index < logical.size(); index++) {
      Field field = logical.get(index);
      if (field.bounded() && field.nullable()) {
        String name = field.name() + MAYBE_NULL_SUFFIX;
        add(new ResultField(name, ValueType.BOOLEAN, false, Part.MAYBE_NULL, index));
      }
    }
  }

  private void addRowText() {
    if (heading.ordered()) {
      addAboutRow(freeName(POSITION), ValueType.TEXT, Part.POSITION_TEXT);
    }
    addAboutRow(freeName(ROW), ValueType.TEXT, Part.ROW_TEXT);
  }

  private void addCount(String name, Part part) {
    addAboutRow(name, ValueType.BIGINT, part);
  }

  private void addAboutRow(String name, ValueType type, Part part) {
    add(new ResultField(name, type, false, part, ResultField.NO_SOURCE));
  }

  private void add(ResultField field) {
    if (!names.add(field.name())) {
      throw clash(field.name(), "is also the name of a column that the answer adds");
    }
    fields.add(field);
  }

  /** Bounds are found by name, so a bounded column cannot share its name. */
  private void requireUnique(String name) {
    if (heading.fields().stream().filter(f -> f.name().equalsIgnoreCase(name)).count() > 1) {
      throw clash(name, "is used twice, so its bounds could not be told apart");
    }
  }

  private String freeName(String stem) {
    String name = stem;
    for (int number = 2; names.contains(name); number++) {
      name = stem + number;
    }
    return name;
  }

  private static AuException clash(String name, String reason) {
    return new AuException(
        Category.INVALID_QUERY,
        "The column name '" + name + "' " + reason + "; give the column an alias with AS");
  }
}
