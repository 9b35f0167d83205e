package org.audb.test.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code ./audb} in an empty project, with scripts standing in for Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path project;
  private Path link;

  @BeforeEach
  void layOutProject() throws IOException {
    project = Files.createDirectories(folder.toRealPath().resolve("my project"));
    Files.writeString(project.resolve("pom.xml"), "");
    script(project.resolve("audb"), Files.readString(Path.of("../audb")));
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/audb"));
    Files.createDirectories(folder.resolve("bin"));
    script(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"");
    maven("echo noise; echo built >> builds; sleep 0.2; touch target/audb.jar");
  }

  @Test
  void buildsOnceForTwoRunsAtOnceAndPassesEverythingOn() throws Exception {
    for (Process process : List.of(start(), start())) {
      Run run = finish(process);
      assertThat(run.status()).isZero();
      assertThat(run.out())
          .contains("\n-Xmx1g\n-Dx=*\n", "\n" + project.resolve("target/audb.jar") + "\n")
          .endsWith("\nquery\nSELECT *  FROM t\n")
          .doesNotContain("noise");
    }
    assertThat(project.resolve("builds")).hasContent("built");
  }

  @Test
  void buildsAgainOnlyAfterAChange() throws Exception {
    assertThat(finish(start()).err()).startsWith("Building");
    assertThat(finish(start()).err()).isEmpty();
    Files.setLastModifiedTime(project.resolve("target/audb.jar"), FileTime.fromMillis(0));
    assertThat(finish(start()).err()).startsWith("Building");
  }

  @Test
  void aFailedBuildShowsItsLogAndRunsNothing() throws Exception {
    maven("echo cannot find symbol; touch target/audb.jar; exit 1");
    Run run = finish(start());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("cannot find symbol", "The build failed");
    assertThat(project.resolve("target/audb.jar")).doesNotExist();
  }

  private void maven(String commands) throws IOException {
    script(folder.resolve("bin/mvn"), "#!/bin/sh\n" + commands);
  }

  private static void script(Path file, String text) throws IOException {
    assertThat(Files.writeString(file, text + "\n").toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(link.toString(), "query", "SELECT *  FROM t");
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g -Dx=*");
    builder.environment().remove("AUDB_CLASSPATH");
    return builder.start();
  }

  private static Run finish(Process process) throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.waitFor(), out, err);
  }
}
