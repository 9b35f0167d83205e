package org.audb.test;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class LayersTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages(
              "org.audb.core", "org.audb.planner", "org.audb.csv", "org.audb.jdbc", "org.audb.cli");

  @Test
  void modulesDependOnlyOnThoseBeforeThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.audb.core..")
        .layer("planner")
        .definedBy("org.audb.planner..")
        .layer("csv")
        .definedBy("org.audb.csv..")
        .layer("jdbc")
        .definedBy("org.audb.jdbc..")
        .layer("cli")
        .definedBy("org.audb.cli..")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("jdbc")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("csv")
        .mayOnlyBeAccessedByLayers("jdbc", "cli")
        .whereLayer("planner")
        .mayOnlyBeAccessedByLayers("csv", "jdbc", "cli")
        .check(PRODUCT);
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
}
