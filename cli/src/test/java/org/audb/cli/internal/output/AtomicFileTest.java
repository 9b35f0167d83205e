package org.audb.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir Path folder;

  @Test
  void withoutACommitTheOldContentsStayAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("out.csv"), "old");
    try (AtomicFile file = AtomicFile.open(target)) {
      file.stream().write('x');
    }
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.csv");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aCommitKeepsLinksAndPermissions() throws IOException {
    Path target = Files.writeString(folder.resolve("out.csv"), "old");
    Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.csv"), target);
    try (AtomicFile file = AtomicFile.open(link)) {
      file.stream().write('x');
      file.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("x");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(target)))
        .isEqualTo("rw-------");
  }

  @Test
  void aMissingFolderIsNamedAtOnce() {
    Path target = folder.resolve("missing/out.csv");
    assertThatThrownBy(() -> AtomicFile.open(target))
        .hasMessage("Cannot write " + target + ": no such file or folder");
  }
}
