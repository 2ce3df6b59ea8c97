package org.heteroclinic.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.heteroclinic.core.game.Game;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The packages lie as the manual's page on the architecture draws them. */
class ArchitectureTest {
    private static final String ROOT = "org.heteroclinic.";
    private static JavaClasses classes;

    @BeforeAll
    static void read() {
        // ArchUnit's logger would say that it has no provider.
        System.setProperty("slf4j.internal.verbosity", "ERROR");
        classes = new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test"))
                .importPackages("org.heteroclinic");
    }

    @AfterAll
    static void forget() {
        classes = null;
    }

    @Test
    void internalPackagesFormNoCycle() {
        slices().matching(ROOT + "(*).internal.(*)").should().beFreeOfCycles().check(classes);
    }

    @Test
    void eachInternalPackageUsesOnlyThoseThatTheManualDrawsBelowIt() throws IOException {
        List<String> page = Files.readAllLines(Path.of(System.getProperty("project.root"), "docs", "architecture.md"));
        List<String> above = new ArrayList<>();
        String module = "";
        for (String line : page.stream()
                .dropWhile(text -> !text.equals("```layers"))
                .skip(1)
                .takeWhile(text -> !text.equals("```"))
                .toList()) {
            List<String> words = new ArrayList<>(List.of(line.strip().split(" +")));
            module = line.startsWith(" ") ? module : words.remove(0);
            String prefix = ROOT + module + ".internal.";
            List<String> layer = words.stream().map(word -> prefix + word).toList();
            above.addAll(layer);
            for (String own : layer) {
                noClasses()
                        .that()
                        .resideInAPackage(own)
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(above.stream()
                                .filter(other -> !other.equals(own))
                                .toArray(String[]::new))
                        .check(classes);
            }
        }
        assertThat(classes.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.contains(".internal."))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(above);
    }

    @Test
    void noPublicSignatureMentionsMachineryOrAnotherLibrary() {
        assertThat(classes.stream()
                        .filter(type -> isApi(type) && !type.getPackageName().contains(".internal"))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .map(type -> type.getBaseComponentType().getPackageName())
                                .anyMatch(name -> name.contains(".internal")
                                        || !(name.startsWith("java.") || name.startsWith(ROOT)))))
                .isEmpty();
    }

    private static boolean isApi(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
    }

    @Test
    void fewFilesOutsideTheFormatsNameAKindOfGame() {
        assertThat(classes.get(Game.Kind.class).getFieldAccessesToSelf().stream()
                        .map(access -> access.getOriginOwner().getName().replaceAll("\\$.*", ""))
                        .filter(name -> !name.startsWith(ROOT + "formats"))
                        .distinct())
                .hasSizeBetween(1, 10);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(classes.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .map(JavaClass::getSimpleName))
                .doesNotHaveDuplicates();
    }
}
