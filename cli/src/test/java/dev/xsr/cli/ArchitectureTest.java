package dev.xsr.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.xsr.cli.template.Template;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.xsr");

  static Stream<Arguments> modules() {
    List<String> layers = List.of("core", "providers", "aws");
    return Stream.concat(
        Stream.of(
            Arguments.of("core", List.of()),
            Arguments.of("providers", List.of("core")),
            Arguments.of("aws", List.of("core")),
            Arguments.of("cli", layers)),
        Template.read().functions().stream()
            .map(function -> Arguments.of(function.handler().split("\\.", -1)[2], layers)));
  }

  @ParameterizedTest(name = "{0} uses only {1}")
  @MethodSource("modules")
  void dependenciesPointOneWay(String module, List<String> allowed) {
    String[] forbidden =
        modules()
            .map(other -> (String) other.get()[0])
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "dev.xsr." + other + "..")
            .toArray(String[]::new);

    noClasses()
        .that()
        .resideInAPackage("dev.xsr." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden)
        .check(CLASSES);
  }

  @Test
  void coreKnowsNothingOfAwsOrHttp() {
    noClasses()
        .that()
        .resideInAPackage("dev.xsr.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "software.amazon..",
            "com.amazonaws..",
            "java.net.http..",
            "com.sun.net..",
            "org.apache.hc..")
        .check(CLASSES);
  }

  @Test
  void theFaultCheckerSharesNoCodeWithTheProduct() {
    JavaClasses checker = new ClassFileImporter().importPackages("dev.xsr.cli.faults.checker");

    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.xsr..").and(resideOutsideOfPackage("dev.xsr.cli.faults.checker")))
        .check(checker);
  }

  @Test
  void packagesAreNamedForTheDomain() {
    noClasses().should().resideInAnyPackage("..util..", "..model..", "..impl..").check(CLASSES);
  }
}
