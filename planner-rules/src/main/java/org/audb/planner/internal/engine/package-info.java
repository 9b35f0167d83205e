/** The way in: prepares SQL against a schema and runs it. */
@NullMarked
package org.audb.planner.internal.engine;

import org.jspecify.annotations.NullMarked;
