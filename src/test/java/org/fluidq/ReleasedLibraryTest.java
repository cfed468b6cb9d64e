package org.fluidq;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs that were written against a release still compile and link. Additions are free. */
class ReleasedLibraryTest {

    /** Each class on a line of its own, with its {@link #signatures} indented below it. */
    static final Path RELEASED = Path.of("src/test/resources/released-library.txt");

    @Test
    void everyReleasedSignatureIsStillThere() throws IOException, ClassNotFoundException {
        List<String> lines = Files.readAllLines(RELEASED);
        List<String> lost = new ArrayList<>();
        String type = "";
        Set<String> present = Set.of();
        for (String line : lines) {
            if (!line.startsWith(" ")) {
                type = line;
                present = signatures(Class.forName(type));
            } else if (!present.contains(line.strip())) {
                lost.add(type + ": " + line.strip());
            }
        }

        assertThat(lines).contains("org.fluidq.solver.stationary.StationarySolver");
        assertThat(lost).isEmpty();
    }

    /** All that a caller in another package can rely on, inherited members included. */
    static SortedSet<String> signatures(Class<?> type) {
        SortedSet<String> found = new TreeSet<>();
        String kind = type.isEnum() ? "enum" : type.isRecord() ? "record" : type.isInterface() ? "interface" : "class";
        found.add((Modifier.isPublic(type.getModifiers()) ? "is public " : "is hidden ") + kind);
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .filter(parent -> !parent.startsWith("java.lang.")
                        || parent.endsWith("Exception")
                        || parent.endsWith("Closeable"))
                .forEach(parent -> found.add("is " + parent));
        Arrays.stream(type.getConstructors()).forEach(constructor -> found.add("new" + parameters(constructor)));
        Arrays.stream(type.getFields())
                .forEach(field -> found.add(
                        scope(field.getModifiers()) + field.getGenericType().getTypeName() + " " + field.getName()));
        for (Method method : type.getMethods()) {
            if (method.getDeclaringClass().getName().startsWith("org.fluidq.")
                    && !method.isSynthetic()
                    && !isOfEveryObject(method)) {
                found.add(scope(method.getModifiers())
                        + method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method));
            }
        }
        return found;
    }

    private static boolean isOfEveryObject(Method method) {
        return Set.of("equals", "hashCode", "toString").contains(method.getName());
    }

    private static String scope(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static String parameters(Executable member) {
        String thrown = Arrays.stream(member.getExceptionTypes())
                .map(type -> " throws " + type.getName())
                .collect(joining());
        return Arrays.stream(member.getGenericParameterTypes())
                        .map(Type::getTypeName)
                        .collect(joining(", ", "(", ")"))
                + (member.isVarArgs() ? "..." : "")
                + thrown;
    }
}
