package org.audb.planner.internal.rex;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.function.Function;
import org.apache.calcite.sql.type.SqlTypeUtil;
import org.audb.core.internal.expression.DateTextRules;
import org.audb.core.internal.expression.Term;
import org.audb.core.internal.format.LetterCodes;
import org.audb.core.internal.format.MomentFormat;
import org.audb.core.internal.format.PercentCodes;
import org.audb.core.internal.value.ValueType;

/** The functions that write and read dates by a pattern. */
final class DateTextFunctions {
  private static final ValueType TEXT = ValueType.TEXT;

  private DateTextFunctions() {}

  static void register(FunctionTable table) {
    table.addOwn("STRFTIME", call -> write(call, PercentCodes::parse));
    table.addOwn("TO_CHAR", call -> write(call, LetterCodes::parse));
    table.addOwn("STRPTIME", call -> read(call, PercentCodes::parse, false));
    table.addOwn("TRY_STRPTIME", call -> read(call, PercentCodes::parse, true));
    table.addOwn(
        "TO_DATE, TO_TIMESTAMP",
        call ->
            call.size() == 1
                ? DateFunctions.sinceEpoch(call, 1000)
                : read(call, LetterCodes::parse, false));
    table.addOwn(
        "PARSE_DATE",
        call ->
            DateTextRules.read(call.type(), PercentCodes::parseAsBigQuery, false)
                .call(Lists.reverse(call.operands(TEXT))));
  }

  /** STRFTIME also takes its pattern first. */
  private static Term write(FunctionCall call, Function<String, MomentFormat> codes) {
    int moment = SqlTypeUtil.isDatetime(call.sqlType(1)) ? 1 : 0;
    ValueType type = DateFunctions.momentType(call, moment);
    return DateTextRules.write(type, codes)
        .call(List.of(call.operand(moment, type), call.operand(1 - moment, TEXT)));
  }

  private static Term read(
      FunctionCall call, Function<String, MomentFormat> codes, boolean orNull) {
    return DateTextRules.read(call.type(), codes, orNull).call(call.operands(TEXT));
  }
}
