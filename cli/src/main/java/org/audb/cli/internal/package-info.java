/** The commands of {@code audb}. */
@NullMarked
package org.audb.cli.internal;

import org.jspecify.annotations.NullMarked;
