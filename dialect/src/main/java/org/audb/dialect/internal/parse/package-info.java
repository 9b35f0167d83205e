/** From SQL text to a parse tree, around the generated grammar. */
@NullMarked
package org.audb.dialect.internal.parse;

import org.jspecify.annotations.NullMarked;
