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
          StringBuilder text = new StringBuilder(random.nextBoolean() ? "" : "a".repeat(25));
          for (int left = random.nextInt(12); left > 0; left--) {
            text.append(alphabet.charAt(random.nextInt(alphabet.length())));
          }
          texts[index] = text.toString();
        }
        int[] order = TextSort.order(texts);
        assertThat(Arrays.stream(order).distinct()).hasSize(size);
        assertThat(Arrays.stream(order).mapToObj(index -> texts[index]).toList())
            .isEqualTo(Arrays.stream(texts).sorted().toList());
      }
    }
  }
}
