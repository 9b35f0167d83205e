package org.audb.test.worlds;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.audb.test.oracle.Oracle;
import org.audb.test.oracle.Query;
import org.audb.test.oracle.QueryTrees;

/** The four promises on random nested queries, none of which may be refused. */
class QueryTreeTest {
  @Property(tries = 30, seed = "1")
  void hold(@ForAll("trees") Query query) {
    new Oracle().databases(4).worlds(50, 1).check(query);
  }

  @Tag("slow")
  @Property(tries = 300, seed = "2")
  void holdOnManyMore(@ForAll("trees") Query query) {
    new Oracle().check(query);
  }

  @Provide
  Arbitrary<Query> trees() {
    return Arbitraries.randomValue(random -> QueryTrees.ofDepth(random.nextInt(3, 5), random));
  }
}
