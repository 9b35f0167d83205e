package org.audb.planner.internal.exec;

import java.util.function.Supplier;
import org.audb.core.internal.text.DecimalMark;

/**
 * What operators need to know of the whole query, and its plan does not show.
 *
 * @param decimalMark that of its tables, as they are when it is asked for
 * @param asksForNullsFirst whether it spells out NULLS FIRST, which a plan cannot tell from the
 *     default
 */
public record QueryFacts(Supplier<DecimalMark> decimalMark, boolean asksForNullsFirst) {
  public static final QueryFacts NONE = new QueryFacts(() -> DecimalMark.UNSEEN, false);
}
