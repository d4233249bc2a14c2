package org.switchid;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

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
            "report",
            "plants",
            ROOT,
            "cli");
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

    @Test
    void noMainClassIsNamedLikeATest() {
        noClasses().should().haveSimpleNameEndingWith("Test").check(CLASSES);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ROOT + ".cli..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
    }

    private static int rank(JavaClass type) {
        String name = type.getPackageName().replaceFirst("^org\\.switchid\\.(\\w+).*", "$1");
        assertThat(ORDER).contains(name);
        return ORDER.indexOf(name);
    }
}
