package org.audb.planner.internal.exec;

import org.audb.core.internal.relation.AuRelation;

/** A compiled step of a plan. It holds no state, so executions can share it. */
@FunctionalInterface
public interface Operator {
  AuRelation run(Execution execution);
}
