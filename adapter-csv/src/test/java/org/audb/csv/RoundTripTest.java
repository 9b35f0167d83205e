package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.relation.Column;
import org.audb.core.internal.relation.ColumnBuilder;
import org.audb.core.internal.relation.Heading;
import org.audb.core.internal.relation.Multiplicities;
import org.audb.core.internal.relation.NamedRelation;
import org.audb.core.internal.result.ResultForm;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.value.AuValue;
import org.audb.core.internal.value.ValueOrder;
import org.audb.core.internal.value.ValueType;
import org.junit.jupiter.api.Test;

/** Seeded properties of writing and reading. */
class RoundTripTest extends FolderTestBase {
  private static final List<ValueType> TYPES =
      List.of(
          ValueType.BOOLEAN,
          ValueType.INTEGER,
          ValueType.BIGINT,
          ValueType.decimal(3),
          ValueType.decimal(15),
          ValueType.DOUBLE,
          ValueType.DATE,
          ValueType.TIME,
          ValueType.TIMESTAMP,
          ValueType.TEXT,
          ValueType.TEXT,
          ValueType.TEXT,
          ValueType.TEXT);

  private static final String[] PIECES =
      ("~ ~a~é~e\u0301~東~😀~0~7~007~1.5~1,5~1.234~1e3~-~+~=~@~'~\"~,~;~|~\t~\n~\r~\r\n~\0"
              + "~\u00a0~#~# x"
              + "~NA~null~--~inf~-inf~Infinity~true~\\N~[1/2/3]~['a'/'b'/'c']"
              + "~[~]~/~?~*~(~)~ ± ~12 ± 3"
              + "~2024-01-31~01/02/2024~1/2/24~12:30~2024-01-31 12:30:00~$5~%~Total~:int~\ufeff")
          .split("~");

  private static final List<String> NAMES =
      List.of("a", "Größe", "two words", "a,b;c", "#", "=x", "t:int", "say \"x\"", "7", "<html>");

  private final Random random = new Random(20);

  @Test
  void whatIsWrittenLoadsAsTheSameTable() throws IOException {
    for (int round = 0; round < 1500; round++) {
      NamedRelation table = table();
      boolean typed = round % 3 == 0;
      String text = OutputTest.csv(table, ResultForm.BOUNDS, typed);
      NamedRelation loaded;
      try {
        loaded = folder.read(text).load();
      } catch (AuException fault) {
        throw new AssertionError(text, fault);
      }
      assertThat(Folder.rows(loaded)).as(text).isEqualTo(Folder.rows(table));
      assertThat(loaded.heading().uncertain()).as(text).isEqualTo(table.heading().uncertain());
      for (int index = 0; index < table.heading().fields().size(); index++) {
        Heading.Field before = table.heading().fields().get(index);
        Heading.Field after = loaded.heading().fields().get(index);
        assertThat(after.name()).as(text).isEqualTo(before.name());
        assertThat(after.bounded()).as(text).isEqualTo(before.bounded());
        if (typed || before.type().equals(ValueType.TEXT)) {
          assertThat(after.type()).as(text).isEqualTo(before.type());
        }
      }
    }
  }

  @Test
  void randomTextGivesATableOrAClearError() {
    List<String> headers =
        List.of("", "a\n", "a,b\n", "a;a_lb;a_ub\n", "a:int,b:date\n", "a,row_lb,row_sg,row_ub\n");
    int tables = 0;
    int errors = 0;
    for (int round = 0; round < 2000; round++) {
      StringBuilder text = new StringBuilder(pick(headers));
      int width = text.toString().split("[,;]").length;
      String separator = text.indexOf(";") > 0 ? ";" : ",";
      for (int cell = 1, cells = width * random.nextInt(4); cell <= cells; cell++) {
        text.append(text()).append(cell % width == 0 ? "\n" : separator);
      }
      try {
        assertThat(folder.read(text.toString()).heading().fields()).isNotEmpty();
        tables++;
      } catch (AuException fault) {
        assertThat(fault).as(text.toString()).hasMessageStartingWith("t.csv");
        errors++;
      }
    }
    assertThat(Math.min(tables, errors)).isGreaterThan(200);
  }

  private NamedRelation table() {
    int rows = random.nextInt(5);
    boolean uncertain = random.nextBoolean();
    List<Heading.Field> fields = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    int first = random.nextInt(NAMES.size());
    for (int index = random.nextInt(3); index >= 0; index--) {
      ValueType type = pick(TYPES);
      boolean bounded = uncertain && random.nextBoolean();
      ColumnBuilder builder = new ColumnBuilder(type);
      for (int row = 0; row < rows; row++) {
        builder.add(value(type, bounded));
      }
      Column column = builder.build();
      String name = NAMES.get((first + index) % NAMES.size());
      fields.add(new Heading.Field(name, type, column.canHoldNull(), bounded));
      columns.add(column);
    }
    long[][] counts = new long[3][rows];
    for (int row = 0; row < rows; row++) {
      counts[0][row] = uncertain ? random.nextInt(2) : 1;
      counts[1][row] = counts[0][row] + (uncertain ? random.nextInt(2) : 0);
      counts[2][row] = Math.max(1, counts[1][row] + (uncertain ? random.nextInt(2) : 0));
    }
    return new NamedRelation(
        new Heading(fields, uncertain, false),
        new AuRelation(columns, Multiplicities.of(counts[0], counts[1], counts[2])));
  }

  private AuValue value(ValueType type, boolean bounded) {
    if (random.nextInt(5) == 0) {
      return AuValue.certain(null);
    }
    if (!bounded || random.nextInt(3) == 0) {
      double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      boolean special = type.equals(ValueType.DOUBLE) && random.nextInt(5) == 0;
      return AuValue.certain(special ? odd[random.nextInt(odd.length)] : point(type));
    }
    List<Object> ends = new ArrayList<>(List.of(point(type), point(type), point(type)));
    ends.sort(ValueOrder::compare);
    boolean maybeNull = random.nextInt(3) == 0;
    return new AuValue(
        random.nextInt(4) == 0 ? null : ends.get(0),
        maybeNull && random.nextBoolean() ? null : ends.get(1),
        random.nextInt(4) == 0 ? null : ends.get(2),
        maybeNull);
  }

  private Object point(ValueType type) {
    return switch (type.kind()) {
      case BOOLEAN -> random.nextBoolean();
      case INTEGER -> (long) random.nextInt() >> random.nextInt(32);
      case BIGINT -> random.nextLong() >> random.nextInt(64);
      case DECIMAL ->
          new BigDecimal(new BigInteger(random.nextInt(120), random), type.scale())
              .multiply(BigDecimal.valueOf(random.nextBoolean() ? 1 : -1));
      case DOUBLE ->
          random.nextBoolean()
              ? random.nextInt(40) / 8.0
              : random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10);
      case DATE -> random.nextLong(-800_000, 3_000_000);
      case TIME -> random.nextLong(86_400) * (random.nextBoolean() ? 1000 : 999);
      case TIMESTAMP -> random.nextLong(-4_000_000_000L, 4_000_000_000L) * pick(List.of(1, 1000));
      default -> text();
    };
  }

  private String text() {
    String text = pick(List.of(PIECES));
    return random.nextInt(3) == 0 ? text + text() : text;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
