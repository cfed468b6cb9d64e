package org.fluidq.trace.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.fluidq.model.Refusal;
import org.fluidq.text.Unit;
import org.fluidq.text.UserText;
import org.fluidq.trace.Meaning;
import org.fluidq.trace.SampleKind;
import org.fluidq.trace.export.Export;
import org.jspecify.annotations.Nullable;

/**
 * CloudWatch's two replies. That of {@code get-metric-statistics} has one metric, with its unit and several statistics.
 * That of {@code get-metric-data} has many metrics, perhaps each in several pages, and names neither.
 */
final class CloudWatchReply implements Format {

    private static final List<String> STATISTICS = List.of("Sum", "Average", "Maximum", "Minimum");

    private final List<Map<String, Double>> datapoints = new ArrayList<>();
    private final Map<Map<String, String>, Points> results = new LinkedHashMap<>();
    private final Map<Map<String, String>, String> lastStatus = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private String array = "";
    private String label = "";
    private String unitName = "None";

    @Override
    public boolean recognises(Body body) {
        return !array.isEmpty();
    }

    @Override
    public boolean readField(String name, Tokens tokens) {
        switch (name) {
            case "Label" -> label = tokens.text();
            case "NextToken" -> warnings.add("The reply is partial: it has a NextToken. Fetch all of its pages.");
            case "Messages" -> readMessages(tokens);
            case "Datapoints", "MetricDataResults" -> {
                array = name;
                tokens.eachItem(name.equals("Datapoints") ? () -> readDatapoint(tokens) : () -> readResult(tokens));
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    @Override
    public Export read(Body body) {
        if (!datapoints.isEmpty()) {
            return statistic(body.column);
        }
        if (results.isEmpty()) {
            throw Refusal.invalid(array, "is empty: check the dimensions, the period and the range");
        }
        return Export.of(
                        results.entrySet().stream()
                                .map(result ->
                                        result.getValue().series(warningsOf(result.getKey()), Meaning.ofAmounts(null)))
                                .toList(),
                        "series")
                .only("column", body.column);
    }

    private List<String> warningsOf(Map<String, String> metric) {
        List<String> all = new ArrayList<>(warnings);
        String status = lastStatus.getOrDefault(metric, "Complete");
        if (!status.equals("Complete")) {
            all.add("The reply is partial: CloudWatch gave this metric the status " + UserText.quoted(status) + ".");
        }
        return all;
    }

    /** An amount is summed over the period and a rate is averaged. Other statistics are per report, not per period. */
    private Export statistic(@Nullable String column) {
        Unit unit = Unit.parse(unitName, false).orElse(new Unit("", unitName.endsWith("/Second"), 1, 1));
        String proper = unit.perSecond() ? "Average" : "Sum";
        List<String> present =
                STATISTICS.stream().filter(datapoints.get(0)::containsKey).toList();
        String chosen = present.stream()
                .filter(name -> name.equalsIgnoreCase(column == null ? proper : column))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid(
                        "column",
                        "must name one of the reply's statistics, " + present + ". In " + UserText.shown(unitName)
                                + ", only " + proper + " gives the traffic of a period, so ask CloudWatch for that."));
        if (!chosen.equals(proper)) {
            warnings.add(chosen + " describes the reports within a period, and not the period. Only " + proper
                    + " gives its traffic.");
        }
        Points points = new Points("Datapoints");
        points.labels.put("Label", label);
        for (Map<String, Double> point : datapoints) {
            points.seconds.add(point.getOrDefault("Timestamp", Double.NaN));
            points.values.add(unit.convert(point.getOrDefault(chosen, Double.NaN)));
        }
        String ofRate = NumberColumn.meaningOf(unit).unit();
        Meaning meaning = chosen.equals(proper)
                ? Meaning.of(unit.perSecond() ? SampleKind.RATE : SampleKind.VOLUME, ofRate)
                : NumberColumn.meaningOf(unit);
        return Export.of(List.of(points.series(List.copyOf(warnings), meaning)), "series");
    }

    private void readDatapoint(Tokens tokens) {
        Export.reserve(0.5);
        Map<String, Double> point = new LinkedHashMap<>();
        tokens.eachField(name -> {
            if (name.equals("Timestamp")) {
                point.put(name, tokens.epochSecond());
            } else if (STATISTICS.contains(name) || name.equals("SampleCount")) {
                point.put(name, tokens.numberOrNull());
            } else if (name.equals("Unit")) {
                if (!datapoints.isEmpty() && !tokens.text().equals(unitName)) {
                    throw tokens.invalid("differs from the units before it; ask for one unit");
                }
                unitName = tokens.text();
            }
        });
        if (!point.containsKey("Timestamp")) {
            throw tokens.invalid("must have a Timestamp");
        }
        if (point.containsKey("Average") && point.containsKey("SampleCount")) {
            point.putIfAbsent("Sum", point.get("Average") * point.get("SampleCount"));
        }
        datapoints.add(point);
    }

    private void readResult(Tokens tokens) {
        Map<String, String> metric = new LinkedHashMap<>();
        DoubleStream.Builder seconds = DoubleStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        tokens.eachField(name -> {
            switch (name) {
                case "Id", "Label", "StatusCode" -> metric.put(name, tokens.text());
                case "Timestamps" -> tokens.eachItem(() -> seconds.add(tokens.epochSecond()));
                case "Values" -> tokens.eachItem(() -> values.add(tokens.numberOrNull()));
                case "Messages" -> readMessages(tokens);
                default -> {}
            }
        });
        String status = metric.remove("StatusCode");
        lastStatus.put(metric, status == null ? "Complete" : status);
        Points points =
                results.computeIfAbsent(metric, key -> new Points("MetricDataResults[" + results.size() + "].Values"));
        points.labels.putAll(metric);
        seconds.build().forEach(points.seconds);
        values.build().forEach(points.values);
    }

    private void readMessages(Tokens tokens) {
        tokens.eachItem(() -> tokens.eachField(name -> {
            if (name.equals("Value") && warnings.size() < MOST_WARNINGS) {
                warnings.add("CloudWatch warned: " + UserText.shown(tokens.text()));
            }
        }));
    }
}
