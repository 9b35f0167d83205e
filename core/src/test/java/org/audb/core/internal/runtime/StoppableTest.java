package org.audb.core.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;

/** The stoppable loops give the JDK's answers, and stop. */
class StoppableTest {
  private static final String[] PIECES =
      "a b ( ( ) ) (?: (?i) (?= (?<= (?<n> [ ] [^ ^ $ | * + ? {2} . \\( \\[ \\b \\1 \\Q \\E \\\\ \\c( &&"
          .split(" ");

  @Test
  void probesChangeNoMatch() {
    Random random = new Random(1);
    int valid = 0;
    for (int trial = 0; trial < 60_000; trial++) {
      String regex = draw(random, PIECES, 1 + random.nextInt(7));
      Pattern plain;
      try {
        plain = Pattern.compile(regex);
      } catch (PatternSyntaxException invalid) {
        continue;
      }
      valid++;
      String text = draw(random, "a a b A ( ) [ ] ^ ? = h".split(" "), random.nextInt(6));
      assertThat(outcome(StoppableRegex.compile(regex, 0).matcher(text)))
          .as("%s in %s", regex, text)
          .isEqualTo(outcome(plain.matcher(text)));
    }
    assertThat(valid).isGreaterThan(5_000);
  }

  @Test
  void searchesAgreeWithString() {
    Random random = new Random(2);
    String[] runs = {"a".repeat(40), "a", "b"};
    for (int trial = 0; trial < 2_000; trial++) {
      String text = draw(random, runs, random.nextInt(30));
      String sought = draw(random, runs, 1 + random.nextInt(4));
      int from = random.nextInt(text.length() + 1);
      assertThat(StoppableSearch.indexOf(text, sought, from)).isEqualTo(text.indexOf(sought, from));
      assertThat(StoppableSearch.lastIndexOf(text, sought, from))
          .isEqualTo(text.lastIndexOf(sought, from));
      assertThat(StoppableSearch.replace(text, sought, "x")).isEqualTo(text.replace(sought, "x"));
    }
    assertThat(StoppableSearch.editDistance("kitten", "sitting")).isEqualTo(3);
    assertThat(StoppableSearch.editDistance("", "abc")).isEqualTo(3);
  }

  @Test
  void eachLoopStopsWhenCancelled() {
    String many = "a".repeat(1_000_000);
    List<Supplier<Object>> loops =
        List.of(
            () -> StoppableRegex.compile("^(.*a){25}b", 0).matcher("a".repeat(60)).find(),
            () -> StoppableRegex.compile("(|)".repeat(60) + "(?!)", 0).matcher("").find(),
            () -> StoppableRegex.compile("^?".repeat(60) + "(?!)", 0).matcher("").find(),
            () -> StoppableSearch.indexOf(many + many, many + "b", 0),
            () -> StoppableSearch.editDistance(many, many));
    Budget cancelled = Budget.unlimited();
    cancelled.cancel();
    for (Supplier<Object> loop : loops) {
      assertThatThrownBy(() -> CurrentBudget.during(cancelled, loop))
          .hasMessage("The query was cancelled");
    }
  }

  /** Some classes with && compile, and then make the JDK's matcher fail. */
  private static String outcome(Matcher matcher) {
    try {
      return matcher.replaceAll(matcher.groupCount() == 0 ? "<$0>" : "<$0,$1>");
    } catch (NullPointerException failed) {
      return "failed";
    }
  }

  private static String draw(Random random, String[] pieces, int count) {
    StringBuilder text = new StringBuilder();
    random.ints(count, 0, pieces.length).forEach(index -> text.append(pieces[index]));
    return text.toString();
  }
}
