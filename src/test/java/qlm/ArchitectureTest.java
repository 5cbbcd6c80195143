package qlm;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** The package map. */
class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "qlm",
            "qlm.math",
            "qlm.potential",
            "qlm.solver",
            "qlm.job",
            "qlm.sweep",
            "qlm.store",
            "qlm.spark",
            "qlm.report",
            "qlm.cli");

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("qlm");

    @Test
    void aPackageUsesOnlyThoseAboveIt() {
        classes().should().resideInAnyPackage(layers(0, LAYERS.size())).check(PRODUCT);
        for (int i = 0; i < LAYERS.size() - 1; i++) {
            forbid(LAYERS.get(i), layers(i + 1, LAYERS.size()));
        }
    }

    @Test
    void theJobKnowsNothingOfSolvingAndReportsNothingOfSpark() {
        forbid("qlm.job", "qlm.solver");
        forbid("qlm.report", "qlm.spark");
    }

    @Test
    void sparkAndParquetEachStayInOnePackage() {
        confine("qlm.spark", "org.apache.spark..");
        confine("qlm.store", "org.apache.parquet..", "org.apache.hadoop..", "com.fasterxml..");
    }

    @Test
    void nothingNamesAScalaTypeSoOneJarServesBothSparkLines() {
        forbid("qlm..", "scala..");
    }

    @Test
    void theSolverNeedsOnlyWhatTheLibraryPullsIn() {
        classes()
                .that()
                .resideInAnyPackage(layers(0, LAYERS.indexOf("qlm.solver") + 1))
                .should()
                .onlyDependOnClassesThat(resideInAnyPackage(
                        "qlm..", "java..", "jdk.incubator.vector", "org.hipparchus..", "org.jspecify.."))
                .check(PRODUCT);
    }

    @Test
    void theEnginePromisesOnlyItsTwoEntryPoints() {
        List<String> engine = LAYERS.subList(LAYERS.indexOf("qlm.job"), LAYERS.size());
        assertThat(PRODUCT.stream()
                        .filter(type -> engine.contains(type.getPackageName()) && type.isTopLevelClass())
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.isAnnotatedWith(Internal.class)
                                && !type.getPackage().isAnnotatedWith(Internal.class))
                        .map(JavaClass::getName))
                .isSubsetOf("qlm.spark.DataFrames", "qlm.cli.Main");
    }

    @Test
    void eachPackageIsNullMarked() {
        assertThat(LAYERS)
                .filteredOn(PRODUCT::containPackage)
                .allMatch(name -> PRODUCT.getPackage(name).isAnnotatedWith(NullMarked.class));
    }

    private static String[] layers(int from, int to) {
        return LAYERS.subList(from, to).toArray(String[]::new);
    }

    private static void forbid(String user, String... used) {
        noClasses()
                .that(resideInAPackage(user))
                .should()
                .dependOnClassesThat(resideInAnyPackage(used))
                .allowEmptyShould(true)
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
