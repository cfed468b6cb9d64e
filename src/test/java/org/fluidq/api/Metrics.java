package org.fluidq.api;

/** One reading of a service's Prometheus metrics. */
public record Metrics(String text) {

    public static Metrics of(Client client) {
        return new Metrics(client.get("/actuator/prometheus").text());
    }

    /** The sum of the series whose name and labels start with this. */
    public double sum(String series) {
        return text.lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }
}
