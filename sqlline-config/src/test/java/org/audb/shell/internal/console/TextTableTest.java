package org.audb.shell.internal.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
  private final StringBuilder out = new StringBuilder();
  private final TextTable table = new TextTable(List.of("a", "b"), out::append);

  @Test
  void alignsByTheColumnsThatATerminalUses() {
    assertThat(render("東京", "1", "e\u0301", "2", "😀", null))
        .isEqualTo("a     b\n東京  1\ne\u0301     2\n😀    NULL\n");
  }

  @Test
  void spellsOutWhatWouldControlTheTerminal() {
    assertThat(render("\033[2J\u009b", "x\ny\r\t\u202e"))
        .endsWith("\\u001b[2J\\u009b  x\\ny\\r\\t\\u202e\n");
  }

  @Test
  void aVeryLongCellIsKeptWholeAndPadsNoOther() {
    String text = "x".repeat(5000);
    assertThat(render(text, "1", "y", "")).isEqualTo("a  b\n" + text + "  1\ny\n");
  }

  @Test
  void aLongTableIsWrittenBeforeItEnds() {
    for (int cell = 0; cell < 300_000; cell++) {
      table.add("x");
    }
    assertThat(out).isNotEmpty();
    assertThat(render().lines()).hasSize(150_001);
  }

  private String render(String... cells) {
    Arrays.stream(cells).forEach(table::add);
    table.flush();
    return out.toString();
  }
}
