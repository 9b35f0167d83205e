package org.audb.planner.internal.exec;

import com.google.common.base.Throwables;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** Turns what Calcite and its adapters throw into an error that a user can read. */
public final class CalciteFaults {
  private CalciteFaults() {}

  /** The {@link AuException} among the causes, or a new one with the deepest cause's message. */
  public static AuException explain(Throwable fault, Category category, String lead) {
    for (Throwable cause : Throwables.getCausalChain(fault)) {
      if (cause instanceof AuException known) {
        return known;
      }
    }
    String detail = String.valueOf(Throwables.getRootCause(fault).getMessage());
    String line = detail.lines().findFirst().orElse("");
    boolean readable = !line.equals("null") && !line.matches(".*\\b(java|org|com)\\.\\w+\\..*");
    return new AuException(category, readable ? lead + ": " + line : lead, fault);
  }
}
