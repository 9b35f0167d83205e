package org.audb.test.oracle;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.value.AuValue;

/** What must hold of an answer. */
final class Promises {
  /** A promise that an answer does not keep. */
  static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Broken(String message) {
      super(message);
    }
  }

  private Promises() {}

  static void checkHeading(Heading heading, AuRow row) {
    require(heading.uncertain() || row.isCertain(), "doubt in an ordinary answer: ", row);
    for (int index = 0; index < heading.fields().size(); index++) {
      Heading.Field field = heading.fields().get(index);
      AuValue value = row.values().get(index);
      require(field.bounded() || value.isPoint(), "a range in a column without bounds: ", row);
      require(
          field.nullable() || (!value.maybeNull() && (value.guess() != null || row.sg() == 0)),
          "NULL in a NOT NULL column: ",
          row);
    }
  }

  static void checkForm(Answer answer) {
    long lastPosition = 0;
    for (AuRow row : answer.rows()) {
      require(
          0 <= row.lb() && row.lb() <= row.sg() && row.sg() <= row.ub() && row.ub() > 0,
          "a bad multiplicity: ",
          row);
      for (AuValue value : row.values()) {
        require(Values.holds(value, value.guess()), "a guess outside its bounds: ", row);
        require(
            value.lb() == null || value.ub() == null || Values.compare(value.lb(), value.ub()) <= 0,
            "bounds out of order: ",
            row);
        require(!value.isAlwaysNull() || Values.isPoint(value), "bounds on a NULL: ", row);
      }
      if (answer.ordered()) {
        long position = (Long) row.values().get(row.values().size() - 1).guess();
        require(position >= lastPosition, "a row out of order: ", row);
        lastPosition = position;
      }
    }
  }

  static void checkSound(Answer answer, List<List<Object>> rows, Database world, String engine) {
    String obstacle = Assignment.obstacle(answer.rows(), rows);
    if (obstacle != null) {
      throw new Broken(
          "unsound: %s\nin the world\n%swhere %s gives %s"
              .formatted(obstacle, world, engine, rows));
    }
  }

  static void checkGuess(Answer answer, List<List<Object>> rows, String engine) {
    List<AuRow> guesses = AuRow.guesses(answer.rows()).stream().map(AuRow::certain).toList();
    require(
        Assignment.obstacle(guesses, rows) == null,
        "wrong guesses: in the guess world " + engine + " gives ",
        rows);
  }

  static void checkCertain(Answer answer) {
    answer.rows().forEach(row -> require(row.isCertain(), "doubt on certain data: ", row));
  }

  static void checkBounded(Answer answer) {
    for (AuRow row : answer.rows()) {
      for (AuValue value : row.values()) {
        require(
            value.isAlwaysNull() || (value.lb() != null && value.ub() != null),
            "unbounded although the data is bounded: ",
            row);
      }
    }
  }

  /** Some world reaches each bound of each row, which its first column names. */
  static void checkTightest(Answer answer, Collection<List<List<Object>>> answers) {
    for (AuRow row : answer.rows()) {
      Object name = row.values().get(0).guess();
      List<List<List<Object>>> copies =
          answers.stream()
              .map(rows -> rows.stream().filter(r -> Values.same(r.get(0), name)).toList())
              .toList();
      require(
          copies.stream().anyMatch(rows -> rows.size() == row.lb())
              && copies.stream().anyMatch(rows -> rows.size() == row.ub()),
          "a loose multiplicity: ",
          row);
      // A position also covers the worlds in which LIMIT cuts the row off.
      int judged = row.values().size() - (answer.ordered() && row.lb() == 0 ? 1 : 0);
      for (int index = 1; index < judged; index++) {
        int column = index;
        List<Object> seen = copies.stream().flatMap(List::stream).map(r -> r.get(column)).toList();
        AuValue value = row.values().get(index);
        require(
            seen.stream().anyMatch(x -> Values.same(x, value.lb()))
                && seen.stream().anyMatch(x -> Values.same(x, value.ub()))
                && (!value.maybeNull() || seen.stream().anyMatch(Objects::isNull)),
            "loose bounds in column " + (index + 1) + ": ",
            row);
      }
    }
  }

  private static void require(boolean holds, String fault, Object subject) {
    if (!holds) {
      throw new Broken(fault + subject);
    }
  }
}
