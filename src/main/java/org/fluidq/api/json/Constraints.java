package org.fluidq.api.json;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Path;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.ValueExtractor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.fluidq.text.Paths;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * Checks a request, and every record within it, for missing fields and against its Bean Validation constraints.
 *
 * <p>It descends by itself, so no {@code @Valid} is needed. That keeps the faults in the order of the fields, and lets
 * it stop at {@link Faults#MOST}: one body can hold millions.
 */
public final class Constraints {

    /** The violations in the record that this thread is checking. */
    private static final ThreadLocal<int[]> FOUND = ThreadLocal.withInitial(() -> new int[1]);

    private static final Validator VALIDATOR = Validation.byDefaultProvider()
            .configure()
            .addValueExtractor(new EntriesUntilEnoughFaults())
            .messageInterpolator(new ConstraintMessages() {
                @Override
                public String interpolate(String template, Context context) {
                    FOUND.get()[0]++;
                    return super.interpolate(template, context);
                }
            })
            .buildValidatorFactory()
            .getValidator();

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Arrays.stream(type.getRecordComponents()).map(Field::of).toList();
        }
    };

    /** Paths that differ only in an index are then in its order. */
    private static final Comparator<String> SHORTEST_FIRST =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private record Field(
            String name,
            Method accessor,
            boolean required,
            @Nullable RequiredUnless unless) {
        static Field of(RecordComponent component) {
            Method accessor = component.getAccessor();
            ReflectionUtils.makeAccessible(accessor);
            return new Field(
                    component.getName(),
                    accessor,
                    !component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                    component.getAnnotation(RequiredUnless.class));
        }

        @Nullable
        Object valueIn(Record part) {
            return ReflectionUtils.invokeMethod(accessor, part);
        }
    }

    private static final class EntriesUntilEnoughFaults implements ValueExtractor<List<@ExtractedValue ?>> {
        @Override
        public void extractValues(List<?> entries, ValueReceiver receiver) {
            int[] found = FOUND.get();
            for (int index = 0; index < entries.size() && found[0] < Faults.MOST; index++) {
                receiver.indexedValue("<list element>", index, entries.get(index));
            }
        }
    }

    private Constraints() {}

    /** A component is required unless it is {@code @Nullable}, so the compiler, reader and spec cannot differ. */
    public static List<String> required(Class<?> record) {
        return FIELDS.get(record).stream()
                .filter(Field::required)
                .map(Field::name)
                .toList();
    }

    /** Returns a record that did not come from a JSON body, or refuses it. Bodies are checked as they are read. */
    public static <T extends Record> T checked(T request) {
        return checked(request, new Faults());
    }

    static <T extends Record> T checked(T request, Faults faults) {
        check(request, () -> "", faults);
        faults.refuseIfAny();
        return request;
    }

    private static void check(Record part, Supplier<String> path, Faults faults) {
        FOUND.get()[0] = 0;
        Set<ConstraintViolation<Record>> violations = VALIDATOR.validate(part);
        for (Field field : FIELDS.get(part.getClass())) {
            Object value = field.valueIn(part);
            Supplier<String> place = () -> Paths.extend(path.get(), field.name(), -1);
            if (field.required() && (value == null || Numbers.isAbsent(value))) {
                faults.add(place.get(), "is required");
            }
            RequiredUnless unless = field.unless();
            if (unless != null && value == null && Arrays.stream(unless.value()).noneMatch(name -> has(part, name))) {
                faults.add(place.get(), "is required, unless the request has " + unless.value()[0]);
            }
            if (!violations.isEmpty()) {
                violations.stream()
                        .filter(violation -> field.name()
                                .equals(violation
                                        .getPropertyPath()
                                        .iterator()
                                        .next()
                                        .getName()))
                        .sorted(Comparator.comparing(Constraints::indices, SHORTEST_FIRST))
                        .forEach(violation -> faults.add(place.get() + indices(violation), violation.getMessage()));
            }
            descend(value, place, faults);
        }
    }

    private static boolean has(Record part, String name) {
        return FIELDS.get(part.getClass()).stream()
                .anyMatch(field -> field.name().equals(name) && field.valueIn(part) != null);
    }

    private static void descend(@Nullable Object value, Supplier<String> path, Faults faults) {
        if (value instanceof Record part) {
            check(part, path, faults);
        } else if (value instanceof List<?> parts && !parts.isEmpty() && parts.get(0) instanceof Record) {
            for (int index = 0; index < parts.size(); index++) {
                int at = index;
                descend(parts.get(at), () -> Paths.extend(path.get(), null, at), faults);
            }
        }
    }

    private static String indices(ConstraintViolation<?> violation) {
        StringBuilder indices = new StringBuilder();
        for (Path.Node node : violation.getPropertyPath()) {
            indices.append(node.getIndex() == null ? "" : "[" + node.getIndex() + "]");
        }
        return indices.toString();
    }
}
