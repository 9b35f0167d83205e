package org.audb.database.internal.rewrite.sql;

import java.util.List;
import java.util.Locale;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlDialect;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlSpecialOperator;
import org.apache.calcite.sql.SqlWriter;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.SqlTypeFactoryImpl;
import org.audb.core.internal.value.ValueType;
import org.audb.dialect.internal.type.DialectTypeSystem;
import org.audb.dialect.internal.type.SqlTypes;

/** Asks Calcite's dialect for an engine how that spells names, strings, types and functions. */
record CalciteSpelling(SqlDialect dialect) {
  private static final SqlTypeFactoryImpl TYPES =
      new SqlTypeFactoryImpl(DialectTypeSystem.INSTANCE);

  static SqlDialect.Context withWideDecimals(SqlDialect.Context context) {
    return context.withDataTypeSystem(DialectTypeSystem.INSTANCE);
  }

  String identifier(String name) {
    return dialect.quoteIdentifier(withoutNul(name));
  }

  String string(String text) {
    return dialect.quoteStringLiteral(withoutNul(text));
  }

  String typeName(ValueType type) {
    return switch (type.kind()) {
      case TIME, TIMESTAMP -> type.toString();
      case OTHER -> throw Target.refuse("A value that is no number, text, date, time or boolean");
      default -> {
        SqlNode name = dialect.getCastSpec(SqlTypes.toSqlType(TYPES, type, true));
        yield name == null ? type.toString() : print(name).toUpperCase(Locale.ROOT);
      }
    };
  }

  /** A call on operands that are printed already. */
  String call(SqlOperator function, List<String> operands) {
    List<SqlNode> nodes = operands.stream().map(CalciteSpelling::verbatim).toList();
    return print(function.createCall(SqlParserPos.ZERO, nodes));
  }

  private String print(SqlNode node) {
    return node.toSqlString(dialect).getSql();
  }

  private static String withoutNul(String text) {
    if (text.indexOf(0) >= 0) {
      throw Target.refuse("Text that holds the character U+0000");
    }
    return text;
  }

  private static SqlNode verbatim(String sql) {
    SqlOperator printer =
        new SqlSpecialOperator("VERBATIM", SqlKind.OTHER, SqlOperator.MDX_PRECEDENCE) {
          @Override
          public void unparse(SqlWriter writer, SqlCall call, int leftPrec, int rightPrec) {
            writer.literal(sql);
          }
        };
    return printer.createCall(SqlParserPos.ZERO);
  }
}
