/** Standard streams, progress and error messages. */
@NullMarked
package org.audb.cli.internal.console;

import org.jspecify.annotations.NullMarked;
