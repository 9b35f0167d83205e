package org.audb.core.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A fault in a query or its data. The message is written for the user and names the cause. */
public final class AuException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The kind of fault, with the SQLSTATE that JDBC reports for it. */
  public enum Category {
    INVALID_QUERY("42000"),
    UNSUPPORTED("0A000"),
    BAD_DATA("22000"),
    OVERFLOW("22003"),
    DIVISION_BY_ZERO("22012"),
    CARDINALITY("21000"),
    IO("58030"),
    LIMIT("54000"),
    CANCELLED("57014"),
    TIMEOUT("HYT00");

    private final String sqlState;

    Category(String sqlState) {
      this.sqlState = sqlState;
    }

    public String sqlState() {
      return sqlState;
    }
  }

  private final Category category;

  public AuException(Category category, String message) {
    this(category, message, null);
  }

  public AuException(Category category, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.category = category;
  }

  /** Refuses a construct that has no sound rule. */
  public static AuException unsupported(String construct) {
    return new AuException(
        Category.UNSUPPORTED, construct + " is not supported over uncertain data");
  }

  public Category category() {
    return category;
  }
}
