package org.audb.cli.internal;

import java.math.BigDecimal;
import java.util.function.Consumer;
import org.audb.core.internal.runtime.AuException;
import org.audb.shell.internal.query.ChanceRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --chances} and the options that go with it. */
final class ChanceOptions {
  @Option(
      names = "--chances",
      description = "Tell how likely each row is, from drawn worlds, in place of bounds.")
  boolean wanted;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "With --chances: the ranges are intervals of this level, such as 0.9.")
  @Nullable BigDecimal level;

  @Option(
      names = "--worlds",
      paramLabel = "N",
      description = "With --chances: how many worlds to draw. Default: 10000.")
  @Nullable BigDecimal worlds;

  @Option(names = "--seed", paramLabel = "N", description = "With --chances: draw other worlds.")
  @Nullable BigDecimal seed;

  /**
   * Null without {@code --chances}. A fault in the options goes to {@code misuse}, which throws.
   */
  @Nullable ChanceRequest request(Consumer<String> misuse) {
    if (!wanted && (level != null || worlds != null || seed != null)) {
      misuse.accept("--level, --worlds and --seed need --chances");
    }
    try {
      return wanted ? new ChanceRequest(level, worlds, seed) : null;
    } catch (AuException fault) {
      misuse.accept(String.valueOf(fault.getMessage()));
      throw fault;
    }
  }
}
