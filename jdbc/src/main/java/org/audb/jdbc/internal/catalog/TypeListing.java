package org.audb.jdbc.internal.catalog;

import java.sql.DatabaseMetaData;
import java.sql.Types;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.audb.core.internal.value.ValueType;
import org.audb.jdbc.internal.session.JdbcType;
import org.audb.jdbc.internal.session.ResultRows;

/** The answer to {@link DatabaseMetaData#getTypeInfo}. */
final class TypeListing {
  private TypeListing() {}

  static ResultRows build(UnaryOperator<JdbcType> reported) {
    Listing listing =
        new Listing(
            "TYPE_NAME DATA_TYPE:INTEGER PRECISION:INTEGER LITERAL_PREFIX LITERAL_SUFFIX"
                + " CREATE_PARAMS NULLABLE:SMALLINT CASE_SENSITIVE:BOOLEAN SEARCHABLE:SMALLINT"
                + " UNSIGNED_ATTRIBUTE:BOOLEAN FIXED_PREC_SCALE:BOOLEAN AUTO_INCREMENT:BOOLEAN"
                + " LOCAL_TYPE_NAME MINIMUM_SCALE:SMALLINT MAXIMUM_SCALE:SMALLINT"
                + " SQL_DATA_TYPE:INTEGER SQL_DATETIME_SUB:INTEGER NUM_PREC_RADIX:INTEGER");
    Arrays.stream(ValueType.Kind.values())
        .filter(kind -> kind != ValueType.Kind.OTHER)
        .map(kind -> reported.apply(JdbcType.of(ValueType.of(kind))))
        .sorted(Comparator.comparingInt(JdbcType::id))
        .forEachOrdered(type -> add(listing, type));
    return listing.build();
  }

  private static void add(Listing listing, JdbcType type) {
    boolean text = type.id() == Types.VARCHAR;
    boolean decimal = type.id() == Types.DECIMAL;
    boolean dated = type.isMoment();
    listing.add(
        type.name(),
        type.id(),
        type.size(),
        text ? "'" : dated ? type.name() + " '" : null,
        text || dated ? "'" : null,
        text ? "length" : decimal ? "precision,scale" : null,
        DatabaseMetaData.typeNullable,
        text,
        text ? DatabaseMetaData.typeSearchable : DatabaseMetaData.typePredBasic,
        false,
        false,
        false,
        type.name(),
        0,
        decimal ? type.size() : type.scale(),
        null,
        null,
        type.isNumber() ? 10 : null);
  }
}
