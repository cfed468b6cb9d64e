package org.fluidq.api.json;

import java.util.Arrays;
import java.util.List;
import tools.jackson.databind.EnumNamingStrategies;
import tools.jackson.databind.EnumNamingStrategy;
import tools.jackson.databind.json.JsonMapper;

/** How the constants of an enum are spelt in requests, answers and the spec: CLOSED_FORM is closedForm. */
public final class Constants {

    static final EnumNamingStrategy SPELLING = EnumNamingStrategies.LOWER_CAMEL_CASE;

    private static final JsonMapper MAPPER =
            JsonMapper.builder().enumNamingStrategy(SPELLING).build();

    private Constants() {}

    public static List<String> of(Class<?> enumType) {
        return Arrays.stream(enumType.getEnumConstants())
                .map(constant -> MAPPER.convertValue(constant, String.class))
                .toList();
    }
}
