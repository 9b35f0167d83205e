/** The sqlline shell. */
@NullMarked
package org.audb.cli.internal.shell;

import org.jspecify.annotations.NullMarked;
