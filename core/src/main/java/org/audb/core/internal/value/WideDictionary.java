package org.audb.core.internal.value;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.RandomAccess;
import org.audb.core.internal.wide.Int128;
import org.audb.core.internal.wide.Int128List;

/** The dictionary of an exact type. It makes a value's object only when asked for it. */
final class WideDictionary extends AbstractList<Object> implements RandomAccess {
  final Int128List unscaled;
  private final ValueType type;

  WideDictionary(ValueType type, Int128List unscaled) {
    this.type = type;
    this.unscaled = unscaled;
  }

  @Override
  public Object get(int code) {
    Int128 number = unscaled.read(code, new Int128());
    if (type.kind() != ValueType.Kind.DECIMAL) {
      return number.low();
    }
    return number.fitsLong()
        ? BigDecimal.valueOf(number.low(), type.scale())
        : new BigDecimal(number.toBigInteger(), type.scale());
  }

  @Override
  public int size() {
    return unscaled.size();
  }
}
