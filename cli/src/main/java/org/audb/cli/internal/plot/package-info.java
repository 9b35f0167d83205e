/** Answers as pictures. */
@NullMarked
package org.audb.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
