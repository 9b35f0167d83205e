/** Runs a plan in many drawn worlds, doing just once what is the same in all. */
@NullMarked
package org.audb.planner.internal.sample;

import org.jspecify.annotations.NullMarked;
