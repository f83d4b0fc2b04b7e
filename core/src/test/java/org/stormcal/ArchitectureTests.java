package org.stormcal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTests {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.stormcal");

  private static final List<String> ORDER =
      List.of(
          "task",
          "numeric",
          "table",
          "parameter",
          "export",
          "series",
          "storm",
          "design",
          "crossmatch",
          "sensitivity",
          "mcmc",
          "emulator",
          "errormodel",
          "inference",
          "assessment",
          "loop",
          "report",
          "swmm",
          "run",
          "scenario",
          "calibration",
          "config",
          "study");

  @Test
  void eachPackageUsesOnlyThoseBeforeIt() {
    String[] patterns =
        ORDER.stream().map(name -> "org.stormcal." + name + "..").toArray(String[]::new);
    noClasses().should().resideOutsideOfPackages(patterns).check(CORE);
    for (int i = 0; i + 1 < patterns.length; i++) {
      noClasses()
          .that()
          .resideInAPackage(patterns[i])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(Arrays.copyOfRange(patterns, i + 1, patterns.length))
          .check(CORE);
    }
  }

  @Test
  void nothingUsesKnimeOrJavaSerialisation() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.knime\\..*|java\\.io\\.Object(In|Out)putStream")
        .check(CORE);
  }
}
