package org.audb.test.oracle;

import com.google.common.base.Throwables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;
import org.audb.planner.internal.engine.EngineOptions;

/**
 * Checks the four promises against possible worlds: {@code new Oracle().check("SELECT ...")}.
 *
 * <p>DuckDB answers the guess world and a few others. All the rest go to our own engine as ordinary
 * tables, which is far quicker. A fault is shrunk to a minimal database. For a wider search, set
 * the system properties {@code oracle.seed} and {@code oracle.effort}, a factor on the databases.
 */
public final class Oracle {
  /** DuckDB cannot run a query, which is no fault of ours. */
  public static final class NoSecondOpinion extends RuntimeException {
    private static final long serialVersionUID = 1L;

    NoSecondOpinion(String message, Throwable cause) {
      super(message, cause);
    }
  }

  private static final Set<Category> DATA_FAULTS =
      EnumSet.of(
          Category.BAD_DATA, Category.DIVISION_BY_ZERO, Category.OVERFLOW, Category.CARDINALITY);
  private static final int MAX_SHRINKS = 2000;

  private final AuEngine ordinary = AuEngine.inMemory(EngineOptions.DEFAULT.withOptimize(false));
  private AuEngine engine = AuEngine.inMemory(EngineOptions.DEFAULT);
  private List<Domain> domains = Domain.STANDARD;
  private long seed = Long.getLong("oracle.seed", 1);
  private int databases = 8;
  private int worlds = 150;
  private int duckDbWorlds = 2;
  private int shrinks = MAX_SHRINKS;
  private boolean copies = true;
  private boolean unbounded = true;
  private boolean expectsBounded;
  private boolean expectsTightest;

  public Oracle engine(AuEngine judged) {
    engine = judged;
    return this;
  }

  /** Other columns for the random tables than the standard ones. */
  public Oracle domains(Domain... columns) {
    domains = List.of(columns);
    return this;
  }

  public Oracle seed(long value) {
    seed = value;
    return this;
  }

  /** How many random databases each query meets. */
  public Oracle databases(int count) {
    databases = count;
    return this;
  }

  /** The most worlds to try for a database, and how many of them DuckDB answers too. */
  public Oracle worlds(int limit, int onDuckDb) {
    worlds = limit;
    duckDbWorlds = onDuckDb;
    return this;
  }

  /** Reports a fault on the database that has it, for an engine that knows no other. */
  public Oracle withoutShrinking() {
    shrinks = 0;
    return this;
  }

  /** No random range lacks an end. */
  public Oracle withoutUnboundedEnds() {
    unbounded = false;
    return this;
  }

  /** Also demands that bounded data give bounded answers. */
  public Oracle expectBounded() {
    expectsBounded = true;
    return withoutUnboundedEnds();
  }

  /** Also demands the tightest bounds, on single rows. The first column must name the row. */
  public Oracle expectTightest() {
    expectsTightest = true;
    copies = false;
    return expectBounded();
  }

  /** Takes the forms of {@link Query#parse}. */
  public void check(String line) {
    check(Query.parse(line));
  }

  /** The first database is certain, the second nearly empty, and every third has copies. */
  public void check(Query query) {
    int count = databases * Integer.getInteger("oracle.effort", 1);
    for (int index = 0; index < count; index++) {
      Random random = new Random(Objects.hash(seed, index, query.sql()) * 0x9E3779B97F4A7C15L);
      boolean sampled = !expectsTightest && index % 5 >= 3;
      check(
          query,
          sampled ? doubtfulDatabase(query, index, random) : smallDatabase(query, index, random));
    }
  }

  /** Checks one random database with much doubt. Half of them have open ends, and some copies. */
  public void checkOnce(Query query, Random random) {
    RandomTables tables =
        new RandomTables(
            domains,
            random.nextInt(8) == 0 ? 0 : 2,
            5,
            random.nextDouble(0.1, 0.7),
            random.nextInt(3) == 0,
            random.nextBoolean());
    check(query, tables.forQuery(query.sql(), random));
  }

  /** Checks one database, on a sample of its worlds if they are too many. */
  public void check(Query query, Database database) {
    String fault = fault(query, database);
    if (fault == null) {
      return;
    }
    Database smallest = database;
    List<Database> candidates = smallest.simpler();
    for (int tries = 0; tries < shrinks && !candidates.isEmpty(); tries++) {
      Database candidate = candidates.remove(0);
      String again = faultIfJudged(query, candidate);
      if (again != null && again.regionMatches(0, fault, 0, "unsound".length())) {
        fault = again;
        smallest = candidate;
        candidates = smallest.simpler();
      }
    }
    throw new AssertionError(query.sql() + "\non\n" + smallest + fault);
  }

  /** Whether DuckDB runs its spelling of a query in the guess world. */
  public static boolean duckDbAccepts(Query query, Database database) {
    try {
      DuckDb.answer(database.guessWorld(), query.duckDbSql());
      return true;
    } catch (NoSecondOpinion refused) {
      return false;
    }
  }

  /** Whether the engine refuses a query by name, as the fourth promise allows. */
  public boolean refuses(Query query) {
    try {
      engine.run(
          new RandomTables(domains, 4, 4, 1, true, false).forQuery(query.sql(), new Random(seed)),
          query.sql());
      return false;
    } catch (AuException e) {
      return e.category() == Category.UNSUPPORTED;
    }
  }

  /**
   * Tables with so much doubt that ranges meet everywhere, and only a sample of worlds is tried.
   */
  private Database doubtfulDatabase(Query query, int index, Random random) {
    return tables(index, 2, 6, random.nextDouble(0.3, 0.8)).forQuery(query.sql(), random);
  }

  private RandomTables tables(int index, int minRows, int maxRows, double doubt) {
    return new RandomTables(
        domains, minRows, maxRows, doubt, copies && index % 3 == 0, unbounded && index % 4 == 3);
  }

  /** Tables of few enough worlds to try them all, though not so few that nothing is tested. */
  private Database smallDatabase(Query query, int index, Random random) {
    Database best = null;
    for (int attempt = 0; best == null || (attempt < 30 && index > 1); attempt++) {
      double doubt = index == 0 ? 0 : random.nextDouble(0.05, index == 1 ? 0.9 : 0.5);
      int most = index == 1 ? 2 : random.nextInt(3, 8);
      Database database =
          tables(index, index == 1 ? 0 : 2, most, doubt).forQuery(query.sql(), random);
      double count = Worlds.count(database);
      if (count <= worlds && (best == null || count > Worlds.count(best))) {
        best = database;
      }
    }
    return best;
  }

  private String faultIfJudged(Query query, Database database) {
    try {
      return fault(query, database);
    } catch (NoSecondOpinion e) {
      return null;
    }
  }

  private String fault(Query query, Database database) {
    Answer answer = null;
    try {
      Database guessWorld = database.guessWorld();
      List<List<Object>> guess = ordinaryAnswer(query, guessWorld);
      try {
        answer = engine.run(database, query.sql());
      } catch (AuException e) {
        if (guess == null && DATA_FAULTS.contains(e.category())) {
          return null;
        }
        throw e;
      }
      if (guess == null) {
        return "no error, though the guess world has one";
      }
      judge(query, database, answer, guess);
      return null;
    } catch (NoSecondOpinion e) {
      throw e;
    } catch (Promises.Broken e) {
      return e.getMessage() + (answer == null ? "" : "\nanswer\n" + AuRow.show(answer.rows()));
    } catch (RuntimeException | AssertionError e) {
      return "failed: "
          + Throwables.getStackTraceAsString(e).lines().limit(12).collect(Collectors.joining("\n"));
    }
  }

  private void judge(Query query, Database database, Answer answer, List<List<Object>> guess) {
    Promises.checkForm(answer);
    if (query.duckDbSql() != null) {
      List<List<Object>> rows = DuckDb.answer(database.guessWorld(), query.duckDbSql());
      Promises.checkGuess(answer, positioned(rows, query, answer), "DuckDB");
    }
    Promises.checkGuess(answer, positioned(guess, query, answer), "our engine");
    if (database.isCertain()) {
      Promises.checkCertain(answer);
      return;
    }
    if (expectsBounded) {
      Promises.checkBounded(answer);
    }
    Random random = new Random(seed);
    List<Database> tried = new ArrayList<>(Worlds.upTo(worlds, database, random));
    Collections.shuffle(tried, random);
    Set<List<List<Object>>> answers = new HashSet<>();
    for (Database world : tried) {
      List<List<Object>> rows = positioned(ordinaryAnswer(query, world), query, answer);
      if (rows == null || !answers.add(rows)) {
        continue;
      }
      Promises.checkSound(answer, rows, world, "our engine");
      if (query.duckDbSql() != null && answers.size() <= duckDbWorlds) {
        rows = positioned(DuckDb.answer(world, query.duckDbSql()), query, answer);
        Promises.checkSound(answer, rows, world, "DuckDB");
      }
    }
    if (expectsTightest && Worlds.count(database) <= worlds) {
      Promises.checkTightest(answer, answers);
    }
  }

  /** Null in a world that has no answer, as when it divides by zero. */
  private List<List<Object>> ordinaryAnswer(Query query, Database world) {
    try {
      Answer answer = ordinary.run(world, query.sql());
      int dropped = answer.ordered() ? 1 : 0;
      return AuRow.guesses(answer.rows()).stream()
          .map(row -> row.subList(0, row.size() - dropped))
          .toList();
    } catch (AuException e) {
      if (DATA_FAULTS.contains(e.category())) {
        return null;
      }
      throw e;
    }
  }

  private static List<List<Object>> positioned(
      List<List<Object>> rows, Query query, Answer answer) {
    if (rows == null || !answer.ordered()) {
      return rows;
    }
    List<List<Object>> result = new ArrayList<>();
    long position = query.firstPosition();
    for (List<Object> row : rows) {
      List<Object> longer = new ArrayList<>(row);
      longer.add(position++);
      result.add(longer);
    }
    return result;
  }
}
