package org.quadrant.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quadrant.engine.run.NativeFolder;

class ArchitectureTest {
    private static final JavaClasses CLASSES = Surface.classes("org.quadrant");
    private static final List<String> MODULES =
            List.of("engine", "jni", "gpu", "actors", "api", "report", "daemon", "cli");

    @ParameterizedTest
    @CsvSource({
        "engine,''",
        "jni,engine",
        "gpu,engine",
        "actors,engine jni gpu",
        "api,engine jni gpu actors",
        "report,api",
        "daemon,api report",
        "cli,api report daemon"
    })
    void eachModuleUsesOnlyThoseThatItMay(String module, String allowed) {
        String[] barred = MODULES.stream()
                .filter(other ->
                        !other.equals(module) && !List.of(allowed.split(" ")).contains(other))
                .map(other -> "org.quadrant." + other + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.quadrant." + module + "..")
                .should()
                // Every module that loads native code shares one rule for it, which is no business of the public
                // library.
                .dependOnClassesThat(resideInAnyPackage(barred).and(not(belongToAnyOf(NativeFolder.class))))
                .check(CLASSES);
    }

    /** Each package may use only those before it. A new one must take its place in the list. */
    @ParameterizedTest
    @CsvSource({
        "engine,run tree io alignment forest quartet distance space constraint weight weighted family caster input objective search support vote region lengths job inference placement merge sites genetrees bootstrap live records",
        "daemon,service store http jobs live",
        "cli,console options astral aster"
    })
    void packagesFollowTheData(String module, String order) {
        String top = "org.quadrant." + module;
        List<String> packages = Stream.concat(Stream.of(order.split(" ")).map(name -> top + "." + name), Stream.of(top))
                .toList();
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith(top)))
                .isSubsetOf(packages);
        for (int i = 0; i + 1 < packages.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(i + 1, packages.size()).toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void theLibraryCallsNoAlgorithmItself() {
        noClasses()
                .that()
                .resideInAPackage("org.quadrant.api")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.quadrant.engine.quartet", "org.quadrant.engine.distance")
                .check(CLASSES);
    }

    @Test
    void theEngineKnowsNoActors() {
        noClasses()
                .that()
                .resideInAPackage("org.quadrant.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.pekko..", "org.jocl..")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.quadrant.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void noInternalTypeShowsInThePublicSurface() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().matches("org.quadrant.(api|report)")
                                && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("org.quadrant")))
                .containsOnly("org.quadrant.api");
    }
}
