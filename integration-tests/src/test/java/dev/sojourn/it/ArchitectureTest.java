package dev.sojourn.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the "knows nothing of" column of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("dev.sojourn");

    @ParameterizedTest
    @CsvSource({
        "dataplane, rsvp rtm igp linux speaker cli",
        "rsvp, rtm igp linux speaker cli",
        "rtm, igp linux speaker cli",
        "igp, rsvp rtm linux speaker cli",
        "linux, rsvp rtm igp speaker cli",
        "speaker, cli"
    })
    void aModuleKnowsNothingOfThoseAboveOrBesideIt(String module, String others) {
        noClasses()
                .that()
                .resideInAPackage("dev.sojourn." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(Arrays.stream(others.split(" "))
                        .map(other -> "dev.sojourn." + other + "..")
                        .toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void onlyTheLinuxModuleMakesSystemCalls() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.sojourn.linux..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("java.lang.foreign..")
                .check(PRODUCT);
    }

    @Test
    void signallingReadsNoClockOutsideItsDriver() {
        noClasses()
                .that()
                .resideInAPackage("dev.sojourn.rsvp..")
                .and()
                .resideOutsideOfPackage("dev.sojourn.rsvp.internal.netty..")
                .should()
                .callMethod(System.class, "nanoTime")
                .check(PRODUCT);
    }

    @Test
    void theRsvpModuleNeverReadsTheWallClock() {
        noClasses()
                .that()
                .resideInAPackage("dev.sojourn.rsvp..")
                .should()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(PRODUCT);
    }

    @Test
    void theDaemonKnowsNothingOfTerminals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.sojourn.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .orShould()
                .accessField(System.class, "out")
                .check(PRODUCT);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.sojourn.(**)").should().beFreeOfCycles().check(PRODUCT);
    }
}
