/** The sqlline shell. */
@NullMarked
package org.audb.shell.internal;

import org.jspecify.annotations.NullMarked;
