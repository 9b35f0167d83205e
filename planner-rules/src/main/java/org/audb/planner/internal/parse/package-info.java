/** From SQL text to a parse tree, around the generated grammar. */
@NullMarked
package org.audb.planner.internal.parse;

import org.jspecify.annotations.NullMarked;
