/** The sheets of Excel workbooks, turned into text for the rules that read CSV. */
@NullMarked
package org.audb.csv.internal.workbook;

import org.jspecify.annotations.NullMarked;
