package org.audb.test.operator;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.audb.test.oracle.AuRow;
import org.audb.test.oracle.AuTable;
import org.audb.test.oracle.Database;
import org.audb.test.oracle.Domain;
import org.audb.test.oracle.RandomTables;

/**
 * Tables with a column of each type for each operand of a call. {@code i0} is the integer for the
 * first operand, and the other letters are number with places, float, text, boolean, date, stamp
 * and clock.
 */
public final class TypedColumns {
  private static final String TYPES = "inftbdsc";
  private static final List<String> LADDERS = List.of("v", "d", "f", "t", "b", "dt", "ts", "tm");
  private static final int OPERANDS = 4;

  /** Values at which nearly every function is defined. The text can be read as a number. */
  private static final Map<Character, List<Object>> TAME =
      Map.of(
          'i', List.of(0L, 1L, 2L, 3L, 9L),
          'n',
              List.of("0.00", "0.25", "0.50", "0.75", "2.00").stream()
                  .<Object>map(BigDecimal::new)
                  .toList(),
          'f', List.of(0.0, 0.125, 0.5, 1.0, 4.0),
          't', List.of("0", "1", "12", "2", "3"));

  private TypedColumns() {}

  /**
   * The table {@code r} of tame values, or {@code n} of any values and NULLs, with a key {@code g}.
   */
  public static Database table(String name, int rows, double doubt, Random random) {
    List<Domain> domains = new ArrayList<>(List.of(Domain.integers("g", 0, 1)));
    for (int type = 0; type < TYPES.length(); type++) {
      String ladder = LADDERS.get(type);
      Domain model =
          Domain.STANDARD.stream()
              .filter(one -> one.name().equals(ladder))
              .findFirst()
              .orElseThrow();
      char letter = TYPES.charAt(type);
      List<Object> values =
          name.equals("r") ? TAME.getOrDefault(letter, model.ladder()) : model.ladder();
      for (int operand = 0; operand < OPERANDS; operand++) {
        domains.add(new Domain("" + letter + operand, model.type(), values));
      }
    }
    String names =
        domains.stream().map(Domain::name).collect(Collectors.joining(" ", name + " ", ""));
    return new RandomTables(domains, rows, rows, doubt, false, name.equals("n"))
        .forQuery(names, random);
  }

  static Set<String> words(String sql) {
    return Set.copyOf(List.of(sql.split("\\W+", -1)));
  }

  /** The table with only those columns that a query names. */
  static Database namedIn(String sql, Database database) {
    AuTable table = database.tables().get(0);
    Set<String> words = words(sql);
    List<Integer> kept =
        IntStream.range(0, table.columns().size())
            .filter(column -> column == 0 || words.contains(table.columns().get(column).name()))
            .boxed()
            .toList();
    List<AuRow> rows =
        table.rows().stream()
            .map(
                row ->
                    new AuRow(
                        Lists.transform(kept, row.values()::get), row.lb(), row.sg(), row.ub()))
            .toList();
    return new Database(
        List.of(
            new AuTable(
                table.name(),
                Lists.transform(kept, table.columns()::get),
                table.nullable(),
                rows)));
  }

  /**
   * A form with its columns filled in. One or two columns take all types. Among more, each but the
   * first is text, an integer, or of the type of one before it.
   */
  public static List<String> calls(String form) {
    int holes = (int) form.chars().filter(letter -> letter == '#').count();
    Set<List<Character>> signatures = new LinkedHashSet<>();
    List<Character> types = Lists.charactersOf(TYPES);
    if (holes < 3) {
      signatures.addAll(Lists.cartesianProduct(Collections.nCopies(holes, types)));
    } else {
      for (char type : types) {
        signatures.add(Collections.nCopies(holes, type));
        List<List<Character>> options =
            new ArrayList<>(Collections.nCopies(holes, List.of('t', 'i')));
        options.set(0, List.of(type));
        signatures.addAll(Lists.cartesianProduct(options));
        List<Character> chosen = new ArrayList<>(Collections.nCopies(holes, type));
        chosen.set(0, 'b');
        signatures.add(chosen);
      }
    }
    return signatures.stream().map(signature -> fill(form, signature)).toList();
  }

  private static String fill(String form, List<Character> signature) {
    String call = form;
    for (int operand = 0; operand < signature.size(); operand++) {
      call = call.replaceFirst("#", "" + signature.get(operand) + operand);
    }
    return call;
  }
}
