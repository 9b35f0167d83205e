package org.audb.jdbc.internal.outline;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.calcite.avatica.util.TimeUnitRange;
import org.apache.calcite.rel.type.RelDataTypeField;
import org.apache.calcite.sql.SqlIntervalQualifier;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.audb.planner.internal.engine.PreparedQuery;
import org.jspecify.annotations.Nullable;

/**
 * All of an answer but its rows.
 *
 * @param form the one that the connection asks for
 * @param sqlTypes each logical column's type, as SQL writes it
 * @param intervals the units of the logical columns that are intervals, by index
 * @param chances null unless the query shows the rows of a CHANCES
 */
public record Outline(
    Heading heading,
    ResultForm form,
    List<String> sqlTypes,
    Map<Integer, TimeUnitRange> intervals,
    boolean explain,
    QueryShape shape,
    @Nullable ChanceShape chances) {

  /** The heading is that of the answer, since a table may have changed after the planning. */
  public static Outline of(PreparedQuery query, Heading heading, ResultForm form) {
    List<RelDataTypeField> fields = query.rowType().getFieldList();
    Map<Integer, TimeUnitRange> intervals = new HashMap<>();
    for (RelDataTypeField field : fields) {
      SqlIntervalQualifier interval = field.getType().getIntervalQualifier();
      if (interval != null) {
        intervals.put(field.getIndex(), interval.timeUnitRange);
      }
    }
    boolean mayBeChances = !query.isExplain() && !heading.uncertain();
    return new Outline(
        heading,
        form,
        fields.stream().map(field -> field.getType().toString()).toList(),
        intervals,
        query.isExplain(),
        QueryShape.of(query.logicalPlan()),
        mayBeChances ? ChanceShape.of(query.logicalPlan()) : null);
  }

  public static Outline fromJson(String json) {
    try {
      return mapper().readValue(json, Outline.class);
    } catch (JsonProcessingException e) {
      throw new AuException(
          AuException.Category.IO, "The server's answer cannot be read; is it another version?", e);
    }
  }

  public String toJson() {
    return mapper().valueToTree(this).toString();
  }

  /** Only the components of the records are written, and not what is derived from them. */
  private static ObjectMapper mapper() {
    return new ObjectMapper()
        .setVisibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
        .setVisibility(PropertyAccessor.FIELD, Visibility.ANY)
        .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
  }
}
