package org.audb.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ArgumentsTest {
  private static final String[] BROKEN = {"query", "", "Z\uFFFD\uFFFDrich"};

  @Test
  void takesUndecodedArgumentsFromTheRawCommandLine() {
    assertThat(Arguments.repairEncoding(BROKEN, "java\0-jar\0audb.jar\0query\0\0Zürich\0"))
        .containsExactly("query", "", "Zürich");
  }

  @Test
  void leavesThemIfTheCommandLineSaysSomethingElse() {
    assertThat(Arguments.repairEncoding(BROKEN, "java\0-Xmx1g\0@arguments\0")).isEqualTo(BROKEN);
  }
}
