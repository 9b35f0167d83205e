package org.audb.dialect.internal.function;

import org.audb.core.internal.value.ValueType;
import org.audb.core.internal.window.function.WindowFunction;

/** What the planner knows of a window function. */
public record WindowDeclaration(Role role, Nulls nulls, Factory factory) {
  /** Which clauses bear on the function. */
  public enum Role {
    /** Has a frame, and takes FILTER and DISTINCT. */
    AGGREGATE,
    /** Has a frame. */
    FRAMED,
    /** Looks at the order alone. */
    ORDERED,
    /** Looks at the partition alone. */
    PARTITIONED
  }

  /** When the result can be NULL. */
  public enum Nulls {
    NEVER,
    IF_ARGUMENT_IS,
    IF_ARGUMENT_IS_OR_FRAME_IS_EMPTY,
    UNLESS_DEFAULTED,
    ALWAYS;

    /** Whether a call of this shape can be NULL in some world. */
    public boolean allowNull(boolean nullableArgument, boolean emptyFrame, boolean defaulted) {
      return switch (this) {
        case NEVER -> false;
        case IF_ARGUMENT_IS -> nullableArgument;
        case IF_ARGUMENT_IS_OR_FRAME_IS_EMPTY -> nullableArgument || emptyFrame;
        case UNLESS_DEFAULTED -> nullableArgument || !defaulted;
        case ALWAYS -> true;
      };
    }
  }

  /** Makes the evaluator of one call. */
  @FunctionalInterface
  public interface Factory {
    WindowFunction create(Options options);
  }

  /** What a call says besides its arguments. */
  public record Options(ValueType resultType, boolean distinct, boolean ignoreNulls) {}

  public boolean hasFrame() {
    return role == Role.AGGREGATE || role == Role.FRAMED;
  }
}
