package org.audb.core.internal.expression;

import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps what the latest pattern compiled to, since most calls have the same one in every row. */
final class LastCompiled<K, V> {
  private final Function<K, V> compiler;
  private volatile Map.@Nullable Entry<K, V> last;

  LastCompiled(Function<K, V> compiler) {
    this.compiler = compiler;
  }

  V of(K source) {
    Map.Entry<K, V> known = last;
    if (known == null || !known.getKey().equals(source)) {
      known = Map.entry(source, compiler.apply(source));
      last = known;
    }
    return known.getValue();
  }
}
