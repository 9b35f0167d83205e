package org.audb.core.internal.find;

import java.util.List;
import java.util.regex.Pattern;

/** The words of headers. Patterns are for a {@link Phrase}, so in lower case without accents. */
final class Vocabulary {
  /** How surely two opposite words mean bounds. */
  enum Force {
    /** With a word such as "confidence". */
    STATED,
    /** Lower and upper. */
    PLAIN,
    /** Low and high, which a day's prices and temperatures have too. */
    EXTREME,
    /** L and U, which occur in any word. */
    LETTER,
    /** Min and max, or percentiles: bounds only beside a word such as "confidence". */
    IDLE
  }

  /** A word for the lower end, with those for the upper end that go with it. */
  record Opposites(String lower, List<String> uppers, Force force) {
    Opposites(String lower, String uppers, Force force) {
      this(lower, List.of(uppers.split(" ", -1)), force);
    }

    /** Whether the words seldom occur by accident. */
    boolean isTelling() {
      return force != Force.LETTER && force != Force.IDLE && !isNumber();
    }

    boolean isNumber() {
      return Character.isDigit(lower.charAt(0));
    }
  }

  /** Of two that fit a name, the earlier counts. */
  static final List<Opposites> OPPOSITES =
      List.of(
          new Opposites("lower", "upper higher high up", Force.PLAIN),
          new Opposites("inferior", "superior", Force.PLAIN),
          new Opposites("inferieur", "superieur", Force.PLAIN),
          new Opposites("unter", "ober", Force.PLAIN),
          new Opposites("onder", "boven", Force.PLAIN),
          new Opposites("basse", "haute", Force.EXTREME),
          new Opposites("bas", "haut", Force.EXTREME),
          new Opposites("nedre", "ovre øvre", Force.PLAIN),
          new Opposites("llci", "ulci", Force.STATED),
          new Opposites("lci", "uci hci", Force.STATED),
          new Opposites("lcl", "ucl", Force.STATED),
          new Opposites("lcb", "ucb", Force.STATED),
          new Opposites("lwr", "upr", Force.PLAIN),
          new Opposites("low", "upper upp up", Force.PLAIN),
          new Opposites("low", "high hi", Force.EXTREME),
          new Opposites("lo", "up", Force.PLAIN),
          new Opposites("lo", "hi", Force.EXTREME),
          new Opposites("lb", "ub", Force.PLAIN),
          new Opposites("ll", "ul", Force.PLAIN),
          new Opposites("025", "975", Force.STATED),
          new Opposites("25", "975", Force.STATED),
          new Opposites("inf", "sup", Force.LETTER),
          new Opposites("ug", "og", Force.LETTER),
          new Opposites("li", "ls", Force.LETTER),
          new Opposites("lowest", "highest", Force.IDLE),
          new Opposites("minimum", "maximum", Force.IDLE),
          new Opposites("min", "max", Force.IDLE),
          new Opposites("left", "right", Force.IDLE),
          new Opposites("from", "to", Force.IDLE),
          new Opposites("start", "end", Force.IDLE),
          new Opposites("bottom", "top", Force.IDLE),
          new Opposites("bot", "top", Force.IDLE),
          new Opposites("10", "90", Force.IDLE),
          new Opposites("05", "95", Force.IDLE),
          new Opposites("5", "95", Force.IDLE),
          new Opposites("3", "97", Force.IDLE),
          new Opposites("l", "u h", Force.LETTER));

  private static final String LONG_CONFIDENCE =
      "confidence|credible|credibility|uncertainty|whisker|konfidenz|confiance|confianza";
  private static final String SHORT_CONFIDENCE = "ci|cl|cri|ui|pi|ic|ki|conf|confint|hdi|hpd";
  private static final String LEVEL = "0?(?:50|6[678]|8[0349]|9[0459]|950|99[789]|900|990)";
  private static final String ENDS =
      "intervals?|intervall[eo]?|limits?|limite|bounds?|boundary|borne|grenze|lim|bnd";

  /** Says that the ends are those of an estimate's interval. */
  static final Pattern CONFIDENCE =
      Pattern.compile(
          "%s|\\b(?:%s)(?:%s)?\\b|\\bc i\\b|ci 9[059]\\b|(?:^| )9[059](?: 0)?$|^9[059]\\b"
              .formatted(LONG_CONFIDENCE, SHORT_CONFIDENCE, ENDS));

  private static final String FILL =
      String.join(
          "|", LONG_CONFIDENCE, SHORT_CONFIDENCE, LEVEL, ENDS, "level|range|quantile|error|code");

  /** A word that a bound's name may add to its estimate's. */
  static final Pattern FILLER =
      Pattern.compile("(?:" + FILL + ")+|of|the|for|de|du|end|percentile|asymp|err|[0bciqpe]");

  /** A word that an estimate's name may add to its bounds', as in rate_p50. */
  static final Pattern MIDDLE_FILLER = Pattern.compile("of|the|for|de|du|[0pq]|50");

  /** A {@link #FILLER}, glued to either end of a name. */
  static final Pattern GLUED_FILLERS =
      Pattern.compile("^(?:%1$s)+|(?:%1$s)+$".formatted(LONG_CONFIDENCE + "|" + ENDS + "|conf|ci"));

  private static final String ESTIMATES =
      "estimates?|estimated|forecast|predict(?:ed|ion)|central|expected";
  private static final String VALUES = "values?|numeric";
  private static final String MEASURES = "mean|median|average|percent(?:age)?|prevalence|score";
  private static final String SHORT_ESTIMATES = "est|estim|best|point|fit|pred|yhat|val";
  private static final String SHORT_MEASURES =
      "raw|avg|mid|middle|pct|rate|ratio|share|prop|proportion|incidence|risk|index|effect|result"
          + "|coef|coefficient|beta|or|rr|hr|wert|valor|valeur";

  /** Says that a column is an estimate, so that low and high beside it are no extremes. */
  static final Pattern ESTIMATE = Pattern.compile(ESTIMATES + "|\\b(?:" + SHORT_ESTIMATES + ")\\b");

  /** A word that an estimate's name may add to its bounds'. */
  static final Pattern MEASURE_WORD =
      Pattern.compile(
          "(?:%s)+"
              .formatted(
                  String.join("|", ESTIMATES, VALUES, MEASURES, SHORT_ESTIMATES, SHORT_MEASURES)));

  /** Says that a column is the kind of thing that has bounds. */
  static final Pattern MEASURE =
      Pattern.compile(
          "%s|%s|%s|rate\\b|\\b(?:%s|%s)\\b|^[pqx]? ?(?:50|0 50*)$"
              .formatted(ESTIMATES, VALUES, MEASURES, SHORT_ESTIMATES, SHORT_MEASURES));

  static final Pattern PER_CENT = Pattern.compile("\\b(?:pct|percent(?:age)?)\\b");
  static final Pattern TEST_RESULT = Pattern.compile("^(?:[ptzq] ?(?:val|value)?|statistic)$");
  static final Pattern AVERAGE = Pattern.compile("mean|average|\\b(?:avg|mid)\\b");
  static final Pattern DAY = Pattern.compile("^(?:date|day|time|timestamp|week|month)$");

  static final Pattern QUANTILE = Pattern.compile("quantile|percentile|\\b[pq]\\b");

  /** An axis, whose lower and upper are the edges of a period or a class. */
  static final Pattern COORDINATE =
      Pattern.compile(
          "^(?:mid ?)?(?:time|date|year|month|day|age|depth|lat|lon|latitude|longitude)$");

  /** Columns of a box plot, whose whiskers show a spread. */
  static final Pattern QUARTILE = Pattern.compile("quartile|hinge|^q [13]$|\\biqr\\b");

  /** Says that low and high are the extremes of a period. */
  static final Pattern MARKET_OR_WEATHER =
      Pattern.compile(
          "price|temperature|precip|humidity|\\b(?:open(?:ing)?|(?:adj)?clos(?:e|ing)|volume|bid|ask"
              + "|settle|vwap|ticker|temp|rain|tide|daily|24 h|52 w(?:ee)?k?)\\b|^(?:last|vol)$");

  /** Says that lower and upper are a spread or a requirement, and no doubt about a value. */
  static final Pattern OTHER_ENDS =
      Pattern.compile(
          "quartile|quintile|decile|tercile|reference|tolerance|threshold|bollinger"
              + "|\\b(?:band|ref|normal|spec|specification|control|alarm|target|case|class|bin|iqr)\\b");

  /** A column that describes a row, and is estimated only if the bounds name it. */
  static final Pattern BOOKKEEPING =
      Pattern.compile(
          "\\b(?:id|code|fips|geoid|zip|df|sample|samplesize|respondents"
              + "|denominator|denom|alpha|lat|lon|latitude|longitude|sd|rse|cv)\\b"
              + "|^(?:year|month|day|week|no|n|weight|(?:conf[a-z]* |ci )?level)$|^n |\\bn$"
              + "|^column \\d+$|code$|deviation|^[pqx]? ?(?:0 )?\\d\\d?$");

  static final Pattern MARGIN =
      Pattern.compile(
          "margins? ?of ?err(?:or)?|error ?margin|margin ?error|marge d ?erreur|margen de error"
              + "|fehlermarge|half ?width|plus ?(?:or )?minus|moe\\b|\\bmoe");

  /** May be a margin, a standard error, or a width. */
  static final Pattern SOME_ERROR =
      Pattern.compile(
          "uncertainty|\\b(?:uncert|unc|ci 9[059]|9[059] (?:ci|confidence interval))\\b| err(?:or)?\\b(?: 99 9)?");

  static final Pattern STANDARD_ERROR =
      Pattern.compile("standard ?err(?:or)?|\\bstd? ?err(?:or)?|stderr|\\bsem?\\b");

  /** A column that only the Census Bureau's tables have. */
  static final Pattern CENSUS_KEY = Pattern.compile("geo ?id|fips|gisjoin");

  private Vocabulary() {}
}
