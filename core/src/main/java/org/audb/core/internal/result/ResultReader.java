package org.audb.core.internal.result;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.Columns;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultField.Part;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** Makes an answer of the columns of its {@code bounds} form. */
public final class ResultReader {
  private final List<ResultField> fields;
  private final List<Column> cells;
  private final int size;

  private ResultReader(Heading heading, List<Column> cells) {
    this.fields = ResultLayout.fields(heading, ResultForm.BOUNDS);
    this.cells = cells;
    this.size = cells.get(0).size();
  }

  public static List<ValueType> types(Heading heading) {
    return ResultLayout.fields(heading, ResultForm.BOUNDS).stream().map(ResultField::type).toList();
  }

  public static NamedRelation read(Heading heading, List<Column> cells) {
    if (!heading.uncertain()) {
      return new NamedRelation(
          heading, new AuRelation(cells, Multiplicities.ones(cells.get(0).size())));
    }
    ResultReader reader = new ResultReader(heading, cells);
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < heading.fields().size(); index++) {
      boolean bounded = heading.fields().get(index).bounded();
      columns.add(
          bounded ? reader.bounded(index, Part.GUESS, Part.LOWER, Part.UPPER) : cells.get(index));
    }
    Column position =
        heading.ordered()
            ? reader.bounded(
                ResultField.NO_SOURCE, Part.POSITION, Part.POSITION_LOWER, Part.POSITION_UPPER)
            : null;
    Multiplicities counts =
        Multiplicities.of(
            reader.counts(Part.ROW_LOWER),
            reader.counts(Part.ROW_GUESS),
            reader.counts(Part.ROW_UPPER));
    return new NamedRelation(heading, new AuRelation(columns, counts, position));
  }

  private Column bounded(int source, Part... parts) {
    List<Column> given = Arrays.stream(parts).map(part -> get(source, part)).toList();
    List<Column> alike = Columns.unify(given.get(0).type(), given);
    Column flags = find(source, Part.MAYBE_NULL);
    long[] guess = alike.get(0).guess();
    long[] lb = alike.get(1).guess().clone();
    long[] ub = alike.get(2).guess().clone();
    boolean[] maybeNull = new boolean[size];
    for (int row = 0; row < size; row++) {
      maybeNull[row] = flags != null && flags.guess()[row] == Codes.TRUE;
      if (maybeNull[row] || guess[row] != Codes.NULL) {
        lb[row] = lb[row] == Codes.NULL ? Codes.NO_LOWER : lb[row];
        ub[row] = ub[row] == Codes.NULL ? Codes.NO_UPPER : ub[row];
      }
    }
    return Column.of(alike.get(0).coding(), lb, guess, ub, maybeNull);
  }

  private long[] counts(Part part) {
    Column column = get(ResultField.NO_SOURCE, part);
    if (!column.coding().isDirect()) {
      throw new AuException(AuException.Category.OVERFLOW, "Overflow: a row has too many copies");
    }
    return column.guess();
  }

  private Column get(int source, Part part) {
    return Objects.requireNonNull(find(source, part));
  }

  private @Nullable Column find(int source, Part part) {
    for (int index = 0; index < fields.size(); index++) {
      if (fields.get(index).source() == source && fields.get(index).part() == part) {
        return cells.get(index);
      }
    }
    return null;
  }
}
