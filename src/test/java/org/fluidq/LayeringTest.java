package org.fluidq;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import com.tngtech.archunit.lang.ArchRule;
import java.util.Arrays;
import java.util.List;
import org.fluidq.trace.csv.CsvSamples;
import org.fluidq.trace.formats.Exports;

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
        "org.fluidq.text..",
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

    /** CsvSamples was released beside DecimalMark, which the formats use, and only hands its text on to them. */
    @ArchTest
    static final ArchRule NO_PACKAGES_FORM_A_CYCLE = slices().matching("org.fluidq.(**)")
            .should()
            .beFreeOfCycles()
            .ignoreDependency(CsvSamples.class, Exports.class);

    /** A solver may use another through its API. What two of them need besides is in a package of its own. */
    @ArchTest
    static void noSolverUsesTheInsidesOfAnother(JavaClasses classes) {
        for (String solver : List.of("stationary", "timedependent", "firstpassage", "priority", "twobuffer")) {
            String own = "org.fluidq.solver." + solver + "..";
            noClasses()
                    .that()
                    .resideOutsideOfPackage(own)
                    .should()
                    .dependOnClassesThat(resideInAPackage(own)
                            .and(describe(
                                    "are not API",
                                    type -> !PublicApiTest.isApi(
                                            type.getBaseComponentType().reflect()))))
                    .check(classes);
        }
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
