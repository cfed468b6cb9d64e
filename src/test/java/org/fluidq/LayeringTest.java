package org.fluidq;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

@AnalyzeClasses(packages = "org.fluidq", importOptions = ImportOption.DoNotIncludeTests.class)
class LayeringTest {

    /** From the top down. */
    private static final String[] LAYERS = {
        "org.fluidq.api..",
        "org.fluidq.service..",
        "org.fluidq.planning..",
        "org.fluidq.trace..",
        "org.fluidq.solver..",
        "org.fluidq.walk..",
        "org.fluidq.chain..",
        "org.fluidq.model..",
        "org.fluidq.numerics.."
    };

    @ArchTest
    static final ArchRule EVERY_CLASS_IS_IN_A_LAYER =
            classes().that().resideOutsideOfPackage("org.fluidq").should().resideInAnyPackage(LAYERS);

    @ArchTest
    static final ArchRule THE_SOLVERS_ARE_PLAIN_JAVA = noClasses()
            .that()
            .resideInAnyPackage(Arrays.copyOfRange(LAYERS, 2, LAYERS.length))
            .should()
            .dependOnClassesThat(resideInAnyPackage(
                            "org.springframework..",
                            "..jackson..",
                            "jakarta..",
                            "io.swagger..",
                            "io.micrometer..",
                            "java.net..")
                    .and(resideOutsideOfPackage("tools.jackson.core..")));

    @ArchTest
    static final ArchRule NO_PACKAGES_FORM_A_CYCLE =
            slices().matching("org.fluidq.(**)").should().beFreeOfCycles();

    @ArchTest
    static void noPackageHasMoreThanTwentyFiles(JavaClasses classes) {
        Map<String, Long> files = classes.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));

        assertThat(files).allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(20));
    }

    @ArchTest
    static void importsPointOnlyDownward(JavaClasses classes) {
        for (int layer = 1; layer < LAYERS.length; layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(Arrays.copyOfRange(LAYERS, layer, LAYERS.length))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(LAYERS[layer - 1])
                    .check(classes);
        }
    }
}
