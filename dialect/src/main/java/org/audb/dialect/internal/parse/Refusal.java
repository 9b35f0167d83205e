package org.audb.dialect.internal.parse;

import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.audb.core.internal.runtime.AuException;
import org.audb.core.internal.runtime.AuException.Category;

/** An objection to a part of a parse tree, on its way to where the text is known. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Category category;
  private final SqlParserPos place;

  public Refusal(Category category, String message, SqlNode node) {
    super(message);
    this.category = category;
    this.place = node.getParserPosition();
  }

  /** The error for the user, which shows the place. */
  public AuException in(String sql) {
    SqlPlace stretch =
        new SqlPlace(
            place.getLineNum(),
            place.getColumnNum(),
            place.getEndLineNum(),
            place.getEndColumnNum());
    return new AuException(category, stretch.annotate(String.valueOf(getMessage()), sql), this);
  }
}
