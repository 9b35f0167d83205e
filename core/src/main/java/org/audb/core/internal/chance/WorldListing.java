package org.audb.core.internal.chance;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.audb.core.internal.relation.AuRelation;
import org.audb.core.internal.value.ValueType;

/** WORLDS: the number of each world, beside each row of its answer. */
public final class WorldListing {
  /** So many worlds tell well enough how large all will be. */
  private static final int TELLING_WORLDS = 50;

  private WorldListing() {}

  public static AuRelation of(WorldRounds rounds) {
    List<AuRelation> parts = new ArrayList<>();
    List<ValueType> types = rounds.roundTypes();
    int worlds = rounds.options().worlds();
    String what = String.format(Locale.ROOT, "WORLDS, with %,d worlds,", worlds);
    AtomicLong rows = new AtomicLong();
    rounds.forEach(
        (round, done) -> {
          long sofar = rows.addAndGet(round.size());
          long expected = done < TELLING_WORLDS ? sofar : sofar * worlds / done;
          rounds.budget().admit(what, expected, 2 * types.size());
          parts.add(round);
        });
    return WorldRounds.concat(parts, types);
  }
}
