package org.audb.csv.internal.infer;

/** The cells are of one family of types, but there is no one way to read them. */
final class Doubt extends Exception {
  private static final long serialVersionUID = 1L;

  private final String where;
  private final String remedy;

  Doubt(Place place, String cause, String remedy) {
    super(cause, null, false, false);
    this.where = place.where();
    this.remedy = remedy;
  }

  String where() {
    return where;
  }

  String remedy() {
    return remedy;
  }
}
