/** Numbers, dates and ranges as people write them. */
@NullMarked
package org.audb.core.internal.text;

import org.jspecify.annotations.NullMarked;
