package org.audb.core.internal.fold;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.audb.core.internal.result.ResultLayout;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/**
 * Which stored columns make up each logical column, as their names say.
 *
 * @param counts the stored columns of the three multiplicities, or none
 */
public record Layout(List<Group> groups, List<Integer> counts) {
  public static final int ABSENT = -1;

  private static final Pattern WHITE_SPACE = Pattern.compile("[\\h\\v]+");

  private static final List<List<String>> COUNT_NAMES =
      List.of(
          List.of(ResultLayout.ROW_LOWER, ResultLayout.ROW_GUESS, ResultLayout.ROW_UPPER),
          List.of("cet_r", "bst_r", "pos_r"));

  /** Earlier spellings win where a column has several. */
  private static final List<Spelling> SPELLINGS =
      List.of(
          new Spelling(ResultLayout.LOWER_SUFFIX, ResultLayout.UPPER_SUFFIX, false, false),
          new Spelling("lb_", "ub_", true, false),
          new Spelling("_lo", "_hi", false, true),
          new Spelling("_low", "_high", false, true),
          new Spelling("_lower", "_upper", false, true));

  /**
   * One logical column. Each number is a stored column or {@link #ABSENT}. Either the guess or a
   * bound is there.
   */
  public record Group(String name, int guess, int lb, int ub, int maybeNull) {
    public static Group plain(String name, int column) {
      return new Group(name, column, ABSENT, ABSENT, ABSENT);
    }

    /** Whether other columns than the guess belong to it. */
    public boolean isFolded() {
      return lb != ABSENT || ub != ABSENT || maybeNull != ABSENT;
    }

    /** The stored columns that hold values of the logical column's type, the guess first. */
    public List<Integer> valueColumns() {
      return IntStream.of(guess, lb, ub).filter(column -> column != ABSENT).boxed().toList();
    }

    /** Where the logical column stands among the stored ones. */
    public int place() {
      return guess != ABSENT ? guess : valueColumns().stream().min(Integer::compare).orElseThrow();
    }
  }

  private record Spelling(String lower, String upper, boolean prefix, boolean needsGuess) {
    String name(String base, String affix) {
      return prefix ? affix + base : base + affix;
    }

    /** The logical name in a lower bound's name, or an empty text. */
    String base(String name) {
      String key = key(name);
      if (prefix ? !key.startsWith(lower) : !key.endsWith(lower)) {
        return "";
      }
      return prefix
          ? name.substring(lower.length()).strip()
          : name.substring(0, name.length() - lower.length()).strip();
    }
  }

  public Layout {
    groups = List.copyOf(groups);
    counts = List.copyOf(counts);
  }

  /** The form in which names are compared: without case, and with {@code _} for white space. */
  public static String key(String name) {
    return WHITE_SPACE.matcher(name.strip()).replaceAll("_").toLowerCase(Locale.ROOT);
  }

  /** Folds whatever the names allow. */
  public static Layout of(List<String> names) {
    return of(names, List.of(), true);
  }

  /**
   * Takes the stated groups as they are, and the other columns by their names.
   *
   * @param byName whether to fold the other columns; if not, each stays as it is
   */
  public static Layout of(List<String> names, List<Group> stated, boolean byName) {
    Finder finder = new Finder(names, stated);
    List<Integer> counts = byName ? finder.takeCounts() : List.of();
    if (byName) {
      SPELLINGS.forEach(finder::takeBounds);
    }
    return new Layout(finder.finish(byName), counts);
  }

  /** Hands each stored column out once. */
  private static final class Finder {
    private final List<String> names;
    private final Map<String, Integer> columnOfKey = new HashMap<>();
    private final boolean[] taken;
    private final List<Group> groups;

    Finder(List<String> names, List<Group> stated) {
      this.names = names;
      this.taken = new boolean[names.size()];
      this.groups = new ArrayList<>();
      for (int column = 0; column < names.size(); column++) {
        columnOfKey.putIfAbsent(key(names.get(column)), column);
      }
      stated.forEach(this::take);
    }

    List<Integer> takeCounts() {
      for (List<String> spelling : COUNT_NAMES) {
        List<Integer> found = spelling.stream().map(this::free).filter(c -> c != ABSENT).toList();
        if (found.size() == spelling.size()) {
          found.forEach(column -> taken[column] = true);
          return found;
        }
        if (found.size() > 1 && free("row") == ABSENT) {
          throw new AuException(
              Category.BAD_DATA,
              "multiplicities need all three of the columns " + String.join(", ", spelling));
        }
      }
      return List.of();
    }

    void takeBounds(Spelling spelling) {
      for (int lb = 0; lb < names.size(); lb++) {
        String base = taken[lb] ? "" : spelling.base(names.get(lb));
        int ub = base.isEmpty() ? ABSENT : free(spelling.name(base, spelling.upper()));
        if (ub == ABSENT) {
          continue;
        }
        int guess = free(base);
        if (guess != ABSENT) {
          take(new Group(names.get(guess), guess, lb, ub, ABSENT));
        } else if (!spelling.needsGuess() && !isNameInUse(key(base))) {
          take(new Group(base, ABSENT, lb, ub, ABSENT));
        }
      }
    }

    List<Group> finish(boolean byName) {
      for (int index = 0; byName && index < groups.size(); index++) {
        groups.set(index, withFlag(groups.get(index)));
      }
      for (int column = 0; byName && column < names.size(); column++) {
        if (!taken[column] && free(names.get(column) + ResultLayout.MAYBE_NULL_SUFFIX) != ABSENT) {
          take(withFlag(Group.plain(names.get(column), column)));
        }
      }
      for (int column = 0; column < names.size(); column++) {
        if (!taken[column]) {
          take(Group.plain(names.get(column), column));
        }
      }
      groups.sort(Comparator.comparingInt(Group::place));
      return groups;
    }

    private Group withFlag(Group group) {
      int flag = free(group.name() + ResultLayout.MAYBE_NULL_SUFFIX);
      if (flag == ABSENT || group.maybeNull() != ABSENT) {
        return group;
      }
      taken[flag] = true;
      return new Group(group.name(), group.guess(), group.lb(), group.ub(), flag);
    }

    private boolean isNameInUse(String key) {
      return columnOfKey.containsKey(key);
    }

    private int free(String name) {
      int column = columnOfKey.getOrDefault(key(name), ABSENT);
      return column == ABSENT || taken[column] ? ABSENT : column;
    }

    private void take(Group group) {
      groups.add(group);
      columnOfKey.putIfAbsent(key(group.name()), ABSENT);
      group.valueColumns().forEach(column -> taken[column] = true);
      if (group.maybeNull() != ABSENT) {
        taken[group.maybeNull()] = true;
      }
    }
  }
}
