package org.audb.core.internal.window;

import java.util.List;
import org.audb.core.internal.window.frame.Frame;
import org.audb.core.internal.window.function.WindowFunction;

/** A window function with its frame, and its arguments by column index. */
public record WindowCall(WindowFunction function, Frame frame, List<Integer> arguments) {}
