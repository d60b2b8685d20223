package dev.legato.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.legato.solver.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Checks the command and every library under it, all of which are on this module's class path. */
class ArchitectureTest {
    private static final String INSIDE = "dev.legato.solver.internal.";

    /** From the bottom up. */
    private static final List<String> LAYERS = List.of(
            "support",
            "tensor",
            "eigen",
            "field",
            "space",
            "model",
            "survey",
            "form",
            "precondition",
            "system",
            "adapt",
            "analysis",
            "modes",
            "time");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.legato");

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.legato.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void layersOfTheSolverUseOnlyThoseBelow() {
        for (int layer = 0; layer < LAYERS.size(); layer++) {
            for (String above : LAYERS.subList(layer + 1, LAYERS.size())) {
                noClasses()
                        .that()
                        .resideInAPackage(INSIDE + LAYERS.get(layer) + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(INSIDE + above + "..")
                        .check(CLASSES);
            }
        }
    }

    @Test
    void onlyTheSystemKnowsOfPreconditioners() {
        noClasses()
                .that()
                .resideInAnyPackage(INSIDE + "adapt", INSIDE + "analysis", INSIDE + "modes", INSIDE + "time")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(INSIDE + "precondition..")
                .check(CLASSES);
    }

    @Test
    void onlyTheModelReadsAProblem() {
        noClasses()
                .that()
                .resideInAPackage(INSIDE + ".")
                .and()
                .resideOutsideOfPackages(INSIDE + "model", INSIDE + "study")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Problem.class)
                .check(CLASSES);
    }
}
