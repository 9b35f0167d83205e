package org.audb.cli.internal;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.Callable;
import org.audb.shell.internal.console.Console;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command under {@link AudbCommand}. It returns its exit status, or throws. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  protected final AudbCommand root() {
    return (AudbCommand) requireNonNull(spec).root().userObject();
  }

  protected final Console console() {
    return root().console();
  }

  /** Reports wrong usage unless the condition holds. */
  protected final void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new ParameterException(requireNonNull(spec).commandLine(), otherwise);
    }
  }
}
