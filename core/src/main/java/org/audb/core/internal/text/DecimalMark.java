package org.audb.core.internal.text;

import org.jspecify.annotations.Nullable;

/** What is known of how a source writes numbers such as 1.500 and 1,500, which fit both styles. */
public enum DecimalMark {
  POINT,
  COMMA,
  /** Nothing shows it, or hints at a decimal comma: 1,500 is thousands, and 1.500 is in doubt. */
  UNSEEN,
  /** The signs disagree, or hint at a comma without proving it: both forms are in doubt. */
  DISPUTED;

  public static DecimalMark of(@Nullable NumberStyle style) {
    return style == null ? UNSEEN : style == NumberStyle.POINT ? POINT : COMMA;
  }

  /** What holds for a text that may come from either source. */
  public DecimalMark or(DecimalMark other) {
    if (this == other) {
      return this;
    }
    return excludesComma() && other.excludesComma() ? UNSEEN : DISPUTED;
  }

  private boolean excludesComma() {
    return this == POINT || this == UNSEEN;
  }
}
