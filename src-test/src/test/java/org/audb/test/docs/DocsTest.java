package org.audb.test.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.audb.test.cli.Run;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the queries in the README and the docs, and compares what they print. With {@code
 * -Daudb.docs.rewrite=true}, or a page's file name in place of {@code true}, it first puts what
 * they print into the pages.
 */
class DocsTest {
  private static final Path ROOT = Path.of("..");
  private static final String REWRITE = System.getProperty("audb.docs.rewrite", "");

  @TempDir static Path scratch;

  @TestFactory
  List<DynamicTest> queriesPrintWhatThePagesShow() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      if (REWRITE.equals("true") || REWRITE.equals(page.getFileName().toString())) {
        rewrite(page);
      }
      for (Example example : Example.findIn(Files.readString(page))) {
        String place = ROOT.relativize(page) + ":" + example.line();
        tests.add(dynamicTest(place, () -> check(place, example)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of("", "docs", "examples")) {
      try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
        files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
      }
    }
    return pages;
  }

  private static void check(String place, Example example) {
    assertThat(example.output()).as("the text block after %s", place).isNotNull();
    Run run = run(example);
    assertThat(run.out()).as(place).isEqualTo(example.output());
    assertThat(run.status()).as(place).isEqualTo(example.showsError() ? 1 : 0);
  }

  /** A query that has begun to fail keeps its old output, and so fails its check. */
  private static void rewrite(Path page) throws IOException {
    String text = Files.readString(page);
    StringBuilder rewritten = new StringBuilder();
    int copied = 0;
    for (Example example : Example.findIn(text)) {
      Run run = run(example);
      if (example.output() != null && (run.status() == 0 || example.showsError())) {
        rewritten.append(text, copied, example.outputStart()).append(run.out());
        copied = example.outputStart() + example.output().length();
      }
    }
    Files.writeString(page, rewritten.append(text, copied, text.length()));
  }

  /** Reads from the project's root, and writes to a scratch folder. */
  private static Run run(Example example) {
    List<String> arguments = new ArrayList<>(example.arguments());
    for (int index = 1; index < arguments.size(); index++) {
      String argument = arguments.get(index);
      if (arguments.get(index - 1).matches("--output|--plot")) {
        arguments.set(index, scratch.resolve(Path.of(argument).getFileName()).toString());
      } else if (argument.startsWith("examples/")) {
        arguments.set(index, ROOT.resolve(argument).toString());
      }
    }
    Run run = Run.merged(arguments.toArray());
    String out =
        run.out()
            .replace(ROOT.toAbsolutePath().normalize() + "/", "")
            .replace("../examples/", "examples/");
    return new Run(run.status(), out, run.err());
  }
}
