package org.audb.csv.internal.write;

import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultField;
import org.audb.core.internal.result.ResultField.Part;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.text.Texts;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.value.ValueType.Kind;
import org.audb.csv.internal.options.DeclaredType;
import org.audb.csv.internal.sniff.ColumnName;
import org.audb.csv.internal.sniff.Spelling;
import org.jspecify.annotations.Nullable;

/** Writes the header cell and the cells of one column. */
final class CsvColumn {
  private static final String NEED_QUOTES = ",;|\"";

  private final ResultColumn column;
  private final ValueType type;
  private final Part part;

  /** With its bounds, if those are written too; null for a column of the text form. */
  private final @Nullable Column logical;

  private final boolean bounded;
  private final boolean isText;
  private final int exponentRow;

  CsvColumn(ResultColumn column, NamedRelation answer, ResultForm form) {
    ResultField field = column.field();
    this.column = column;
    this.part = field.part();
    this.type = field.type();
    boolean shown = part == Part.VALUE_TEXT || part == Part.POSITION_TEXT || part == Part.ROW_TEXT;
    this.bounded =
        form == ResultForm.BOUNDS
            && answer.heading().uncertain()
            && field.hasSourceType()
            && answer.heading().fields().get(field.source()).bounded();
    this.logical =
        bounded ? answer.relation().column(field.source()) : shown ? null : column.values();
    Kind kind =
        (part == Part.VALUE_TEXT ? answer.heading().fields().get(field.source()).type() : type)
            .kind();
    this.isText = kind == Kind.TEXT || kind == Kind.OTHER;
    this.exponentRow = logical != null && part == Part.GUESS ? Reload.exponentRow(logical) : -1;
  }

  String header(boolean typed) {
    String name = Spelling.guard(column.name());
    boolean needed =
        ColumnName.parse(name).type() != null
            || (logical != null && part == Part.GUESS && Reload.needsType(logical, bounded));
    if (needed || (typed && logical != null)) {
      name += ":" + DeclaredType.nameOf(type);
    }
    // A file that starts with < or % could be taken for another format.
    return needsQuotes(name) || name.startsWith("<") || name.startsWith("%") ? quote(name) : name;
  }

  /** Whether a reader will find that the column is not text. */
  boolean loadsAsValues() {
    return !isText && logical != null && Reload.hasValue(logical);
  }

  void append(int row, StringBuilder line) {
    if (logical != null && part == Part.LOWER && logical.lb()[row] == Codes.NO_LOWER) {
      line.append("-inf");
    } else if (logical != null && part == Part.UPPER && logical.ub()[row] == Codes.NO_UPPER) {
      line.append("inf");
    } else {
      Object value = column.get(row);
      if (value != null) {
        appendValue(value, line);
        line.append(row == exponentRow ? "E0" : "");
      }
    }
  }

  private void appendValue(Object value, StringBuilder line) {
    if (type.isInteger()) {
      line.append(((Long) value).longValue());
    } else if (value instanceof Double number && number.isNaN() && !isText) {
      // A bare NaN marks a missing value.
      line.append("+NaN");
    } else if (isText) {
      String text = Spelling.guard(ValueText.plain(type, value));
      line.append(needsQuotes(text) ? quote(text) : text);
    } else {
      line.append(ValueText.plain(type, value));
    }
  }

  /** Whether a reader would split the text, change it, or find more than text in it. */
  private static boolean needsQuotes(String text) {
    if (text.isEmpty()
        || "#'\ufeff".indexOf(text.charAt(0)) >= 0
        || Texts.isPadding(text.charAt(0))
        || Texts.isPadding(text.charAt(text.length() - 1))
        || text.equals(Spelling.NULL)
        || text.equals("inf")) {
      return true;
    }
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) < ' ' || NEED_QUOTES.indexOf(text.charAt(at)) >= 0) {
        return true;
      }
    }
    return !Spelling.compose(text).equals(text);
  }

  private static String quote(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
