/** Answers as text, and the files they go to. */
@NullMarked
package org.audb.cli.internal.output;

import org.jspecify.annotations.NullMarked;
