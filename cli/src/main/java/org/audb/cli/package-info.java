/** The entry point of {@code audb.jar}. */
@NullMarked
package org.audb.cli;

import org.jspecify.annotations.NullMarked;
