/** SQL values as Java sees them, and SQLSTATEs. */
@NullMarked
package org.audb.client.internal.value;

import org.jspecify.annotations.NullMarked;
