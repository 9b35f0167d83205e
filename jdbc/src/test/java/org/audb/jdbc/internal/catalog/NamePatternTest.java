package org.audb.jdbc.internal.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** Search patterns, against regular expressions. */
class NamePatternTest {
  @Test
  void agreesWithARegularExpression() {
    String[] parts = {"a", "B", "%", "_", "\\_", "\\%", "\\\\", "."};
    String[] expressions = {"a", "b", ".*", ".", "_", "%", "\\\\", "\\."};
    Random random = new Random(1);
    for (int round = 0; round < 20_000; round++) {
      StringBuilder pattern = new StringBuilder();
      StringBuilder expression = new StringBuilder();
      random
          .ints(random.nextInt(5), 0, parts.length)
          .forEach(
              part -> {
                pattern.append(parts[part]);
                expression.append(expressions[part]);
              });
      StringBuilder name = new StringBuilder();
      random
          .ints(random.nextInt(5), 0, 7)
          .forEach(letter -> name.append("aab_%\\.".charAt(letter)));
      assertThat(new NamePattern(pattern.toString()).matches(name.toString()))
          .as("%s LIKE %s", name, pattern)
          .isEqualTo(name.toString().matches(expression.toString()));
    }
  }
}
