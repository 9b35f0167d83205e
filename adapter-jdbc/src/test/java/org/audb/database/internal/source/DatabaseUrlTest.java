package org.audb.database.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatabaseUrlTest {
  private static final Map<String, String> ENVIRONMENT = Map.of("PGPASSWORD", "from env");

  @ParameterizedTest
  @CsvSource({
    "postgresql://ann@db.test/shop, jdbc:postgresql://db.test/shop, ann, from env",
    "postgres://ann:a%40b+c@db.test:5433/shop?sslmode=require, jdbc:postgresql://db.test:5433/shop?sslmode=require, ann, a@b+c",
    "postgresql:///shop, jdbc:postgresql://localhost/shop, , from env",
    "jdbc:postgresql://db.test/shop, jdbc:postgresql://db.test/shop, , from env",
    "jdbc:mariadb://db.test/shop, jdbc:mariadb://db.test/shop, , "
  })
  void aSourceGivesAUrlAndALogin(String source, String url, String user, String password) {
    DatabaseUrl read = DatabaseUrl.of(source, new Properties(), ENVIRONMENT);
    assertThat(DatabaseUrl.isDatabase(source)).isTrue();
    assertThat(read.url()).isEqualTo(url);
    assertThat(read.properties().getProperty("user")).isEqualTo(user);
    assertThat(read.properties().getProperty("password")).isEqualTo(password);
  }

  @Test
  void anOptionWinsOverTheEnvironment() {
    Properties given = new Properties();
    given.setProperty("password", "given");
    assertThat(DatabaseUrl.of("postgresql://db.test/shop", given, ENVIRONMENT).properties())
        .containsEntry("password", "given");
  }

  @ParameterizedTest
  @CsvSource({
    "jdbc:postgresql://db.test:5432/shop, false",
    "jdbc:postgresql://db.test/shop?password=a&user=ann, false",
    "jdbc:postgresql://db.test/shop?user=ann&password=a, true",
    "postgresql://ann:first, true",
    "jdbc:sqlserver://db.test, true"
  })
  void aSemicolonIsTheUrlsOwnInASettingOrAPassword(String start, boolean continues) {
    assertThat(DatabaseUrl.mayContinue(start)).isEqualTo(continues);
  }
}
