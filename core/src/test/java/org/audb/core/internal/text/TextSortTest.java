package org.audb.core.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextSortTest {
  @Test
  void agreesWithStringOrder() {
    Random random = new Random(3);
    for (String alphabet : new String[] {"ab", "\0a\u007f", "a\u00ff東\uffff"}) {
      for (int size : new int[] {0, 1, 13, 3000}) {
        String[] texts = new String[size];
        for (int index = 0; index < size; index++) {
          StringBuilder text = new StringBuilder(alphabet.startsWith("a") ? "key" : "");
          text.append(random.nextBoolean() ? "" : "a".repeat(25));
          for (int left = random.nextInt(12); left > 0; left--) {
            text.append(alphabet.charAt(random.nextInt(alphabet.length())));
          }
          texts[index] = text.toString();
        }
        String[] distinct = Arrays.stream(texts).distinct().sorted().toArray(String[]::new);
        assertThat(TextSort.ranks(texts))
            .isEqualTo(
                Arrays.stream(texts)
                    .mapToInt(text -> Arrays.binarySearch(distinct, text))
                    .toArray());
      }
    }
  }
}
