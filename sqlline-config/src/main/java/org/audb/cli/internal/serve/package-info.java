/** The commands that run the server and keep its users. */
@NullMarked
package org.audb.cli.internal.serve;

import org.jspecify.annotations.NullMarked;
