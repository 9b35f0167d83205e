/** Standard streams, progress and error messages. */
@NullMarked
package org.audb.shell.internal.console;

import org.jspecify.annotations.NullMarked;
