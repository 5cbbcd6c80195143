package qlm;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaConstructor;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The public API is what {@code public-api.txt} lists, no more and no less. */
class PublicApiTest {
    private static final Path LIST = Path.of("src/test/resources/qlm/public-api.txt");

    private static final List<String> SIGNATURES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("qlm").stream()
                    .filter(PublicApiTest::isPublic)
                    .flatMap(PublicApiTest::signatures)
                    .toList();

    @Test
    void whatWasReleasedIsStillThere() throws IOException {
        assertThat(listed().filter(signature -> !SIGNATURES.contains(signature)))
                .as("released, and now gone, changed or marked @Internal")
                .isEmpty();
    }

    @Test
    void nothingBecomesPublicByAccident() throws IOException {
        List<String> listed = listed().toList();

        assertThat(SIGNATURES.stream().filter(signature -> !listed.contains(signature)))
                .as("public: mark each @Internal, or add it to %s for good", LIST)
                .isEmpty();
    }

    private static Stream<String> listed() throws IOException {
        return Files.readAllLines(LIST).stream().filter(line -> !line.isBlank() && !line.startsWith("#"));
    }

    private static boolean isPublic(JavaClass type) {
        return isVisible(type.getModifiers())
                && !type.isAnnotatedWith(Internal.class)
                && !type.getPackage().isAnnotatedWith(Internal.class)
                && !type.isEquivalentTo(Internal.class)
                && type.getEnclosingClass().map(PublicApiTest::isPublic).orElse(true);
    }

    private static boolean isVisible(Set<JavaModifier> modifiers) {
        return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
                && !modifiers.contains(JavaModifier.SYNTHETIC);
    }

    private static Stream<String> signatures(JavaClass type) {
        Class<?> loaded = type.reflect();
        Stream<String> supertypes = Stream.concat(
                        Stream.ofNullable(loaded.getGenericSuperclass()), Arrays.stream(loaded.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(parent -> loaded.getName() + " is a " + parent.getTypeName());
        Stream<String> members = type.getMembers().stream()
                .filter(member -> isVisible(member.getModifiers()) && !member.isAnnotatedWith(Internal.class))
                .map(PublicApiTest::signature)
                .sorted();
        return Stream.of(Stream.of(loaded.toGenericString()), supertypes, members)
                .flatMap(lines -> lines);
    }

    private static String signature(JavaMember member) {
        if (member instanceof JavaMethod method) {
            return method.reflect().toGenericString();
        }
        return member instanceof JavaConstructor constructor
                ? constructor.reflect().toGenericString()
                : ((JavaField) member).reflect().toGenericString();
    }
}
