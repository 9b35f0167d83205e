/** Covariance, correlation and the line of least squares, for points that lie in boxes. */
@NullMarked
package org.audb.core.internal.regression;

import org.jspecify.annotations.NullMarked;
