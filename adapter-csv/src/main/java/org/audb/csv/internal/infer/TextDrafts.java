package org.audb.csv.internal.infer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.audb.core.internal.text.TextSort;
import org.audb.core.internal.value.Codes;
import org.audb.core.internal.value.Coding;
import org.audb.core.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/** An encoder for texts that are nearly distinct already, which spares it a hash table. */
final class TextDrafts {
  private final List<String> texts = new ArrayList<>();

  long encode(@Nullable Object text) {
    if (text == null) {
      return Codes.NULL;
    }
    texts.add((String) text);
    return texts.size() - 1L;
  }

  /** Rewrites the drafts in these distinct arrays into final codes. */
  Coding finish(long[]... drafts) {
    String[] all = texts.toArray(String[]::new);
    int[] codeOfDraft = new int[all.length];
    Object[] sorted = new Object[all.length];
    int distinct = 0;
    for (int draft : TextSort.order(all)) {
      if (distinct == 0 || !all[draft].equals(sorted[distinct - 1])) {
        sorted[distinct++] = all[draft];
      }
      codeOfDraft[draft] = distinct - 1;
    }
    for (long[] codes : drafts) {
      for (int row = 0; row < codes.length; row++) {
        if (Codes.isValue(codes[row])) {
          codes[row] = codeOfDraft[(int) codes[row]];
        }
      }
    }
    return Coding.ofSorted(ValueType.TEXT, Arrays.copyOf(sorted, distinct));
  }
}
