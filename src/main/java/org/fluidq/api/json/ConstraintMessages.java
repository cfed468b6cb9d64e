package org.fluidq.api.json;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import java.lang.annotation.Annotation;
import java.util.Locale;
import org.fluidq.model.Refusal;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;

/** Words a broken constraint as the model's own checks would, in English whatever the locale, and with the value. */
class ConstraintMessages implements MessageInterpolator {

    private final MessageInterpolator standard = new ParameterMessageInterpolator();

    @Override
    public String interpolate(String template, Context context) {
        String rule = template.startsWith("{") ? rule(template, context) : template;
        return context.getValidatedValue() instanceof Number value
                ? rule + ", but is " + Refusal.number(value.doubleValue())
                : rule;
    }

    @Override
    public String interpolate(String template, Context context, Locale locale) {
        return interpolate(template, context);
    }

    private String rule(String template, Context context) {
        Annotation constraint = context.getConstraintDescriptor().getAnnotation();
        if (constraint instanceof Positive) {
            return from(0, false);
        }
        if (constraint instanceof PositiveOrZero) {
            return from(0, true);
        }
        if (constraint instanceof Min least) {
            return from(least.value(), true);
        }
        if (constraint instanceof DecimalMin least) {
            return from(least.value(), least.inclusive());
        }
        if (constraint instanceof Max most) {
            return upTo(most.value(), true);
        }
        if (constraint instanceof DecimalMax most) {
            return upTo(most.value(), most.inclusive());
        }
        return standard.interpolate(template, context, Locale.ROOT);
    }

    private static String from(Object bound, boolean inclusive) {
        return inclusive ? "must be " + bound + " or more" : "must be greater than " + bound;
    }

    private static String upTo(Object bound, boolean inclusive) {
        return (inclusive ? "must be at most " : "must be below ") + bound;
    }
}
