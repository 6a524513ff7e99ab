package dev.layerbench.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.layerbench.benchmarks.bench.Bench;
import dev.layerbench.benchmarks.bench.OwnSuite;
import dev.layerbench.benchmarks.bench.Sweep;
import dev.layerbench.benchmarks.gate.Calibration;
import dev.layerbench.benchmarks.gate.Gate;
import dev.layerbench.core.march.March;
import dev.layerbench.core.march.Solver;
import dev.layerbench.core.problem.Field;
import dev.layerbench.reports.Report;
import dev.layerbench.verification.internal.candidate.MarchSolver;
import dev.layerbench.verification.internal.family.Setup;
import dev.layerbench.verification.internal.sample.Sample;
import dev.layerbench.verification.problem.Problems;
import dev.layerbench.verification.study.ErrorPart;
import dev.layerbench.verification.study.Rung;
import dev.layerbench.verification.study.Study;
import dev.layerbench.verification.verdict.Verifier;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.layerbench");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("core")
                .definedBy("dev.layerbench.core..")
                .layer("verification")
                .definedBy("dev.layerbench.verification..")
                .layer("benchmarks")
                .definedBy("dev.layerbench.benchmarks..")
                .layer("reports")
                .definedBy("dev.layerbench.reports..")
                .layer("cli")
                .definedBy("dev.layerbench.cli..")
                .whereLayer("core")
                .mayNotAccessAnyLayer()
                .whereLayer("verification")
                .mayOnlyAccessLayers("core")
                .whereLayer("benchmarks")
                .mayOnlyAccessLayers("core", "verification")
                .whereLayer("reports")
                .mayOnlyAccessLayers("core", "verification", "benchmarks")
                .check(CLASSES);
    }

    /** The exceptions are released classes whose methods need the internals that are built on their own packages. */
    @Test
    void packagesFormNoCycleThatTheReleasedApiDoesNotForce() {
        slices().matching("dev.layerbench.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        belongToAnyOf(Field.class, Study.class, Problems.class, Report.class),
                        resideInAPackage("..internal.."))
                .check(CLASSES);
    }

    @Test
    void candidateTruthAndRuleKnowNothingOfEachOthersWorkings() {
        noClasses()
                .that()
                .resideInAPackage("..internal.candidate")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.error", "..verdict", "..core.reference", "..internal.file")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..internal.error")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..verdict", "..internal.experiment", "..internal.file")
                        .or(belongToAnyOf(Solver.class, MarchSolver.class)))
                .check(CLASSES);
        classes()
                .that()
                .resideInAnyPackage("..verification.internal.decide", "..verification.internal.sample")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                                "java.lang",
                                "java.lang.invoke",
                                "java.lang.runtime",
                                "java.util",
                                "java.util.function",
                                "java.util.stream",
                                "org.jspecify..",
                                "org.hipparchus..",
                                "..internal.decide",
                                "..internal.sample",
                                "..core.internal.search",
                                "..internal.text")
                        .or(belongToAnyOf(ErrorPart.class, Rung.class)))
                .check(CLASSES);
    }

    @Test
    void elementsAndTheReferenceSolverShareNoDiscretisation() {
        noClasses()
                .that()
                .resideInAPackage("..core.internal.element")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..core.reference")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..core.reference")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..core.internal.element")
                .check(CLASSES);
    }

    @Test
    void onlyTheCandidateAsksWhichKindItIs() {
        noClasses()
                .that()
                .resideInAPackage("..verification.internal..")
                .and()
                .resideOutsideOfPackage("..internal.candidate")
                .should()
                .callMethod(Setup.class, "solver")
                .check(CLASSES);
    }

    @Test
    void theRuleHasNoWordsToBranchOn() {
        noClasses()
                .that()
                .resideInAPackage("..verification.internal.decide")
                .should()
                .callMethod(Sample.class, "cause")
                .check(CLASSES);
    }

    @Test
    void onlyTheirOwnersKnowFilesAndKernels() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.file", "..verification.problem")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("FileFamily")
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.layerbench.core..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..core.internal.kernel", "..core.internal.tile")
                .check(CLASSES);
    }

    @Test
    void theCoreHasNoDependenciesAndNoInputOrOutput() {
        classes()
                .that()
                .resideInAPackage("dev.layerbench.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.layerbench.core..",
                        "java.lang..",
                        "java.util..",
                        "java.math",
                        "jdk.incubator.vector",
                        "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void onlyTheVectorLoopsUseTheVectorApi() {
        noClasses()
                .that()
                .haveNameNotMatching(
                        ".*\\.core\\.internal\\.kernel\\.(VectorArithmetic|SingleUse|WideSweeps|MediumSweeps|NarrowSweeps|LineVectors)")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator.vector")
                .check(CLASSES);
    }

    @Test
    void reportsRunNothingAndTheCommandLineUsesOnlyTheApi() {
        noClasses()
                .that()
                .resideInAPackage("dev.layerbench.reports..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(
                        Solver.class, March.class, Study.class, Verifier.class, Gate.class, Bench.class, Sweep.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("dev.layerbench.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.layerbench..internal..")
                .check(CLASSES);
    }

    @Test
    void theGeneralToolKnowsNothingOfOurOwnSuite() {
        noClasses()
                .that(resideInAPackage("dev.layerbench.benchmarks..")
                        .and(not(resideInAnyPackage("..benchmarks.jmh..", "..internal.peer")))
                        .and(not(belongToAnyOf(OwnSuite.class, Calibration.class))))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..benchmarks.jmh..", "..internal.peer", "..core.mesh", "..core.march")
                .check(CLASSES);
    }

    @Test
    void noPublicSignatureMentionsAnInternalClass() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC)
                                && !type.getName().matches(".*\\.(internal|jmh)\\..*"))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(method -> method.getModifiers().contains(JavaModifier.PUBLIC)
                                && !method.getModifiers().contains(JavaModifier.BRIDGE))
                        .flatMap(method -> method.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getName))
                .isNotEmpty()
                .noneMatch(name -> name.contains(".internal."));
    }
}
