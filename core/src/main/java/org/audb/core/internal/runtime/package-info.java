/** What every operator needs while it runs: errors, limits and a second core. */
@NullMarked
package org.audb.core.internal.runtime;

import org.jspecify.annotations.NullMarked;
