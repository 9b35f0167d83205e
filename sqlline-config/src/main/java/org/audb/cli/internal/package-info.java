/** The commands, their options and their exit status. */
@NullMarked
package org.audb.cli.internal;

import org.jspecify.annotations.NullMarked;
