package org.fluidq;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fluidq.numerics.PublicApi;
import org.junit.jupiter.api.Test;

/** The API is what is marked. It holds all that was released, and a caller needs nothing beyond it. */
class PublicApiTest {

    private static final Pattern OWN_TYPE = Pattern.compile("org\\.fluidq\\.[\\w.$]+");

    /** Whether a type is public, and is marked or nested in one that is API. */
    static boolean isApi(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.isAnnotationPresent(PublicApi.class)
                        || (type.isMemberClass() && isApi(type.getDeclaringClass())));
    }

    static List<Class<?>> apiTypes() {
        return new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.fluidq").stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(PublicApiTest::isApi)
                        .toList();
    }

    @Test
    void theMarkedTypesAreThoseWhoseSignaturesAreHeld() throws IOException {
        List<String> held = Files.readAllLines(ReleasedLibraryTest.RELEASED).stream()
                .filter(line -> !line.startsWith(" "))
                .toList();

        assertThat(apiTypes()).extracting(Class::getName).containsExactlyInAnyOrderElementsOf(held);
    }

    @Test
    void noOtherTypeLeaksIntoASignature() throws ClassNotFoundException {
        List<String> leaks = new ArrayList<>();
        for (Class<?> type : apiTypes()) {
            for (String signature : ReleasedLibraryTest.signatures(type)) {
                for (MatchResult named : OWN_TYPE.matcher(signature).results().toList()) {
                    if (!isApi(Class.forName(named.group().replaceAll("\\.+$", "")))) {
                        leaks.add(type.getName() + ": " + signature);
                    }
                }
            }
        }

        assertThat(leaks).isEmpty();
    }
}
