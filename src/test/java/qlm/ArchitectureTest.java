package qlm;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package map. */
class ArchitectureTest {
    /**
     * Each entry may use only those before it. The API keeps its packages, so a class of it that leads into the
     * sub-packages has a place of its own, after them.
     */
    private static final List<String> MAP = List.of(
            "qlm",
            "qlm.math",
            // From a formula's text to its values.
            "qlm.potential.FormulaException",
            "qlm.potential.function",
            "qlm.potential.syntax",
            "qlm.potential.program",
            "qlm.potential",
            "qlm.potential.proof",
            "qlm.potential.eval",
            "qlm.potential.transform",
            "qlm.potential.table",
            // From a problem to its states.
            "qlm.solver",
            "qlm.solver.spectral",
            "qlm.solver.domain",
            "qlm.solver.shooting",
            "qlm.solver.eigen",
            "qlm.solver.continuation",
            "qlm.solver.Solver",
            "qlm.solver.wave",
            "qlm.solver.scattering",
            "qlm.solver.trace",
            "qlm.solver.tuning",
            // From a job's text to its meaning.
            "qlm.job.input",
            "qlm.job.text",
            "qlm.job.grid",
            "qlm.job",
            "qlm.job.curve",
            "qlm.job.read",
            // From a job to rows.
            "qlm.sweep.table",
            "qlm.sweep.task",
            "qlm.sweep.bound",
            "qlm.sweep.scattering",
            "qlm.sweep.tune",
            "qlm.sweep.fit",
            "qlm.sweep",
            // From rows to files.
            "qlm.store.parquet",
            "qlm.store",
            "qlm.store.reuse",
            "qlm.spark",
            "qlm.spark.source",
            // For people.
            "qlm.report.text",
            "qlm.report",
            "qlm.cli.options",
            "qlm.cli");

    private static final int MOST_CLASSES_IN_A_PACKAGE = 20;

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("qlm");

    @Test
    void eachPartUsesOnlyThoseBeforeIt() {
        assertThat(PRODUCT).allMatch(type -> placeOf(type) >= 0, "is on the map");
        assertThat(PRODUCT.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> placeOf(use.getTargetClass()) > placeOf(use.getOriginClass()))
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    @Test
    void noPackageIsTooLargeToTakeIn() {
        assertThat(files().collect(groupingBy(JavaClass::getPackageName, counting())))
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_CLASSES_IN_A_PACKAGE));
    }

    @Test
    void noTwoClassesShareAName() {
        List<String> names = files().map(JavaClass::getSimpleName).toList();

        assertThat(names).doesNotHaveDuplicates();
        assertThat(PRODUCT.stream().filter(JavaClass::isMemberClass).map(JavaClass::getSimpleName))
                .doesNotContainAnyElementsOf(names);
    }

    @Test
    void theJobKnowsNothingOfSolvingAndReportsNothingOfSpark() {
        forbid("qlm.job..", "qlm.solver..");
        forbid("qlm.report..", "qlm.spark..");
    }

    @Test
    void sparkAndParquetEachStayInOnePackage() {
        confine("qlm.spark..", "org.apache.spark..");
        confine("qlm.store..", "org.apache.parquet..", "com.fasterxml..");
        confine("qlm.[store|spark]..", "org.apache.hadoop..");
    }

    @Test
    void nothingNamesAScalaTypeSoOneJarServesBothSparkLines() {
        forbid("qlm..", "scala..");
    }

    @Test
    void theSolverNeedsOnlyWhatTheLibraryPullsIn() {
        classes()
                .that()
                .resideInAnyPackage("qlm", "qlm.math..", "qlm.potential..", "qlm.solver..")
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                        "qlm..", "java..", "jdk.incubator.vector", "org.hipparchus..", "org.jspecify.."))
                .check(PRODUCT);
    }

    @Test
    void allThatIsPublicOutsideTheApiIsMarkedInternal() {
        assertThat(files().filter(type ->
                                !List.of("qlm", "qlm.potential", "qlm.solver").contains(type.getPackageName()))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.isAnnotatedWith(Internal.class)
                                && !type.getPackage().isAnnotatedWith(Internal.class))
                        .map(JavaClass::getName))
                .isSubsetOf("qlm.spark.DataFrames", "qlm.cli.Main");
    }

    @Test
    void eachPackageHasItsDescriptionAndIsNullMarked() {
        assertThat(PRODUCT).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
    }

    private static Stream<JavaClass> files() {
        return PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"));
    }

    private static int placeOf(JavaClass type) {
        JavaClass element = type.getBaseComponentType();
        int own = MAP.indexOf(element.getName().replaceFirst("\\$.*", ""));
        return own >= 0 ? own : MAP.indexOf(element.getPackageName());
    }

    private static void forbid(String user, String... used) {
        noClasses()
                .that(resideInAPackage(user))
                .should()
                .dependOnClassesThat(resideInAnyPackage(used))
                .check(PRODUCT);
    }

    private static void confine(String onlyUser, String... libraries) {
        noClasses()
                .that(not(resideInAPackage(onlyUser)))
                .should()
                .dependOnClassesThat(resideInAnyPackage(libraries))
                .check(PRODUCT);
    }
}
