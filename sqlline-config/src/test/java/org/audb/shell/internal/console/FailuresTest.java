package org.audb.shell.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class FailuresTest {
  @Test
  void runningOutOfMemorySaysHowToRaiseTheLimit() {
    assertThat(Failures.describe(new SQLException(new OutOfMemoryError("Java heap space")), false))
        .startsWith("Error: Out of memory")
        .containsPattern("JAVA_OPTS=-Xmx\\d+g");
  }

  @Test
  void aBugIsNamedWithoutItsTrace() {
    assertThat(Failures.describe(new IllegalStateException("odd"), false))
        .contains("odd", "--verbose")
        .doesNotContain("\tat ");
  }
}
