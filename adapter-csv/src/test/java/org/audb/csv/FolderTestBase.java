package org.audb.csv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.audb.core.internal.runtime.AuException;
import org.audb.dialect.internal.catalog.RelationTable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty folder. */
abstract class FolderTestBase {
  Folder folder;

  @BeforeEach
  void makeFolder(@TempDir Path path) {
    folder = new Folder(path);
  }

  static void assertTable(RelationTable table, String header, String... rows) {
    assertThat(Folder.header(table)).isEqualTo(header);
    assertThat(Folder.rows(table)).containsExactly(rows);
  }

  /** The file must give this table without a warning. */
  void assertReads(String text, String header, String... rows) {
    RelationTable table = folder.read(text);
    assertTable(table, header, rows);
    assertThat(table.warnings()).isEmpty();
  }

  static void assertWarns(RelationTable table, String... words) {
    assertThat(table.warnings()).singleElement().asString().contains(words);
  }

  static void assertFails(RelationTable table, String... words) {
    assertThatThrownBy(table::load).isInstanceOf(AuException.class).hasMessageContainingAll(words);
  }
}
