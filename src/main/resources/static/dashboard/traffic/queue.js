/** The form for a queue whose busy servers send fluid. */
import { amountOf } from "../text/quantities.js";
import { typed } from "../text/typed-numbers.js";
import { isPlain, meanOf, scvField } from "./durations.js";

/** @import { SourceForm } from "./model.js" */

/** @type {SourceForm} */
export const queue = {
  fields: [
    { name: "arrivalRate", label: "Arrival rate", unit: "frequency", paths: ["model.source.arrivals.rate"] },
    { name: "meanService", label: "Mean service time", unit: "time", paths: ["model.source.service.mean"] },
    { name: "servers", label: "Servers", paths: ["model.source.servers"], placeholder: "1" },
    { name: "ratePerServer", label: "Rate per server", unit: "rate", paths: ["model.source.ratePerServer"] },
    scvField("arrivalScv", "Arrival variability", ["model.source.arrivals"]),
    scvField("serviceScv", "Service variability", ["model.source.service"]),
    { name: "maxCustomers", label: "Most customers", paths: ["model.source.maxCustomers"], placeholder: "unlimited" },
  ],

  read: (form) => ({
    type: "queue",
    arrivals: { rate: form.number("arrivalRate"), scv: form.optionalNumber("arrivalScv") },
    service: { mean: form.number("meanService"), scv: form.optionalNumber("serviceScv") },
    servers: form.optionalNumber("servers"),
    maxCustomers: form.optionalNumber("maxCustomers"),
    ratePerServer: form.number("ratePerServer"),
  }),

  settingsFor(source) {
    if (source.type !== "queue" || ![source.arrivals, source.service].every(isPlain)) return undefined;
    return {
      arrivalRate: typed(source.arrivals.rate ?? 1 / amountOf(source.arrivals.mean)),
      meanService: typed(meanOf(source.service)),
      servers: typed(source.servers),
      ratePerServer: typed(source.ratePerServer),
      arrivalScv: typed(source.arrivals.scv),
      serviceScv: typed(source.service.scv),
      maxCustomers: typed(source.maxCustomers),
    };
  },

  starter: (outputRate) => ({
    type: "queue",
    arrivals: { rate: 0.4 },
    service: { mean: 1 },
    ratePerServer: 2 * outputRate,
  }),
};
