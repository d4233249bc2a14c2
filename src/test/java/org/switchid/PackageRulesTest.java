package org.switchid;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PackageRulesTest {
    private static final String ROOT = "org.switchid";
    private static final List<String> ORDER = List.of(
            "data",
            "network",
            "model",
            "inference",
            "evaluation",
            "training",
            "search",
            "io",
            "export",
            "report",
            "plants",
            ROOT,
            "cli",
            "notebook");
    /** For each package that is split into rooms, its subpackages in their order. */
    private static final Map<String, List<String>> ROOMS = Map.of(
            ROOT + ".io.internal",
            List.of(
                    "file",
                    "modelfile",
                    "clock",
                    "cell",
                    "table",
                    "text",
                    "stored",
                    "sheet",
                    "xlsx",
                    "xls",
                    "mat",
                    "parquet",
                    "declared",
                    "source",
                    "datavec",
                    "pivot",
                    "recording",
                    "pieces",
                    "segments",
                    "results"),
            ROOT + ".training.internal",
            List.of(
                    "threads",
                    "sampling",
                    "regression",
                    "ekf",
                    "parameters",
                    "sensors",
                    "scoring",
                    "shooting",
                    "mstep",
                    "hmm",
                    "recurrence",
                    "segmentation",
                    "init",
                    "structure",
                    "selection",
                    "factors",
                    "operation",
                    "em",
                    "prediction",
                    "freerun",
                    "greybox",
                    "adaptation",
                    "pipeline"));

    /** Counts {@code package-info.java} too. */
    private static final int MOST_INTERNAL_FILES = 16;

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages(ROOT);

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> use.getTargetClass().getPackageName().startsWith(ROOT)))
                .isNotEmpty()
                .filteredOn(use -> rank(use.getTargetClass()) > rank(use.getOriginClass()))
                .isEmpty();
    }

    static Set<String> splitPackages() {
        return ROOMS.keySet();
    }

    @ParameterizedTest
    @MethodSource("splitPackages")
    void everyClassOfASplitPackageLiesInAListedRoom(String parent) {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                isWithin(type, parent) && !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getPackageName)
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(ROOMS.get(parent).stream()
                        .map(room -> parent + "." + room)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("splitPackages")
    void aRoomUsesOnlyThoseBeforeIt(String parent) {
        assertThat(CLASSES.stream()
                        .filter(type -> isWithin(type, parent))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> isWithin(use.getTargetClass(), parent)))
                .isNotEmpty()
                .filteredOn(use -> roomRank(use.getTargetClass(), parent) > roomRank(use.getOriginClass(), parent))
                .isEmpty();
    }

    @Test
    void anInternalPackageHasFewFiles() {
        Map<String, Long> files = CLASSES.stream()
                .filter(type -> type.isTopLevelClass()
                        && List.of(type.getPackageName().split("\\.")).contains("internal"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files)
                .isNotEmpty()
                .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(MOST_INTERNAL_FILES));
    }

    @Test
    void noMainClassIsNamedLikeATest() {
        noClasses().should().haveSimpleNameEndingWith("Test").check(CLASSES);
    }

    @Test
    void onlyTheCommandLineAndTheKernelPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + ".cli..", ROOT + ".notebook")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    @Test
    void theReportNeedsNoFonts() {
        noClasses()
                .that()
                .haveNameMatching(".*\\.report\\.(Report|internal\\..*)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("(java\\.awt|javax\\.imageio|org\\.knowm)\\..*|.*\\.report\\.(\\w*Charts?|Canvas)")
                .check(CLASSES);
    }

    private static boolean isWithin(JavaClass type, String parent) {
        return (type.getPackageName() + ".").startsWith(parent + ".");
    }

    private static int roomRank(JavaClass type, String parent) {
        return ROOMS.get(parent).indexOf(type.getPackageName().replace(parent + ".", ""));
    }

    private static int rank(JavaClass type) {
        String name = type.getPackageName().replaceFirst("^org\\.switchid\\.(\\w+).*", "$1");
        assertThat(ORDER).contains(name);
        return ORDER.indexOf(name);
    }
}
