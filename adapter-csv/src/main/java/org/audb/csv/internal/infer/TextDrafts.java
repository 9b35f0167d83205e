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
    int[] codeOfDraft = TextSort.ranks(all);
    Object[] sorted = new Object[Arrays.stream(codeOfDraft).max().orElse(-1) + 1];
    for (int draft = 0; draft < all.length; draft++) {
      sorted[codeOfDraft[draft]] = all[draft];
    }
    for (long[] codes : drafts) {
      for (int row = 0; row < codes.length; row++) {
        if (Codes.isValue(codes[row])) {
          codes[row] = codeOfDraft[(int) codes[row]];
        }
      }
    }
    return Coding.ofSorted(ValueType.TEXT, sorted);
  }
}
