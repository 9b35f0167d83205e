package org.audb.test;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
  /** The packages of each module, in the order of the modules. */
  private static final List<List<String>> MODULES =
      List.of(
          List.of("org.audb.core"),
          List.of("org.audb.dialect"),
          List.of("org.audb.planner", "org.audb.calcite"),
          List.of("org.audb.csv"),
          List.of("org.audb.database"),
          List.of("org.audb.client"),
          List.of("org.audb.jdbc"),
          List.of("org.audb.server"),
          List.of("org.audb.shell"),
          List.of("org.audb.cli"));

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(MODULES.stream().flatMap(List::stream).toList());

  @Test
  void modulesDependOnlyOnThoseBeforeThem() {
    for (int index = 0; index < MODULES.size() - 1; index++) {
      noClasses()
          .that()
          .resideInAnyPackage(trees(MODULES.subList(index, index + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(trees(MODULES.subList(index + 1, MODULES.size())))
          .check(PRODUCT);
    }
  }

  @Test
  void theClientNeedsOnlyAvatica() {
    noClasses()
        .that()
        .resideInAPackage("org.audb.client..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "org.audb.client..",
            "org.apache.calcite.avatica..",
            "org.joou..",
            "org.jspecify..",
            "java..",
            "javax.net..",
            "")
        .check(PRODUCT);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.audb.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void coreKnowsNothingOfCalciteSqlOrFiles() {
    noClasses()
        .that()
        .resideInAPackage("org.audb.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.calcite..", "java.sql..", "java.nio.file..")
        .check(PRODUCT);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type -> !type.getPackageName().endsWith(".grammar"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  private static String[] trees(List<List<String>> modules) {
    return modules.stream().flatMap(List::stream).map(name -> name + "..").toArray(String[]::new);
  }
}
