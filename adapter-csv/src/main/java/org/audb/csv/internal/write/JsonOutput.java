package org.audb.csv.internal.write;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.Presentation;
import org.audb.core.internal.result.ResultColumn;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.Budget;
import org.audb.core.internal.value.ValueText;
import org.audb.core.internal.value.ValueType;
import org.audb.csv.internal.sniff.ColumnName;
import org.jspecify.annotations.Nullable;

/** Writes an answer as a JSON array, with an object on a line for each row. */
public final class JsonOutput {
  private JsonOutput() {}

  /** Writes the array, and leaves the writer open. */
  public static void write(NamedRelation answer, ResultForm form, Writer out) throws IOException {
    List<ResultColumn> columns = Presentation.present(form, answer, Budget.unlimited());
    List<String> keys =
        ColumnName.distinct(columns.stream().map(ResultColumn::name).toList()).stream()
            .map(name -> appendString(name, new StringBuilder()).append(':').toString())
            .toList();
    int rows = columns.get(0).size();
    StringBuilder text = new StringBuilder("[");
    for (int row = 0; row < rows; row++) {
      text.append(row == 0 ? "\n" : ",\n");
      for (int index = 0; index < columns.size(); index++) {
        text.append(index == 0 ? '{' : ',').append(keys.get(index));
        appendValue(columns.get(index).type(), columns.get(index).get(row), text);
      }
      text.append('}');
      if (text.length() >= CsvOutput.BUFFER_CHARACTERS) {
        out.append(text);
        text.setLength(0);
      }
    }
    out.append(text).append(rows == 0 ? "]\n" : "\n]\n");
  }

  private static void appendValue(ValueType type, @Nullable Object value, StringBuilder text) {
    if (value == null) {
      text.append("null");
      return;
    }
    // JSON has no number for an infinity or NaN.
    boolean word = value instanceof Double number && !Double.isFinite(number);
    if ((type.isNumber() && !word) || type.equals(ValueType.BOOLEAN)) {
      text.append(ValueText.plain(type, value));
    } else {
      appendString(ValueText.plain(type, value), text);
    }
  }

  private static StringBuilder appendString(String value, StringBuilder text) {
    JsonStringEncoder.getInstance().quoteAsString(value, text.append('"'));
    return text.append('"');
  }
}
