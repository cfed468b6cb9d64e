/** The form for on-off sources. */
import { typed } from "../text/typed-numbers.js";
import { meanOf, scvField } from "./durations.js";

/** @import { SourceForm } from "./model.js" */

/** @type {SourceForm} */
export const onOff = {
  fields: [
    { name: "sourceCount", label: "Sources", paths: ["model.source.count"], placeholder: "1" },
    { name: "peakRate", label: "Rate while on", unit: "rate", paths: ["model.source.peakRate"] },
    { name: "meanOn", label: "Mean time on", unit: "time", paths: ["model.source.on.mean"] },
    { name: "meanOff", label: "Mean time off", unit: "time", paths: ["model.source.off.mean"] },
    scvField("onScv", "On variability", "model.source.on"),
    scvField("offScv", "Off variability", "model.source.off"),
  ],

  read: (form) => ({
    type: "onOff",
    count: form.optionalNumber("sourceCount"),
    peakRate: form.number("peakRate"),
    on: { mean: form.number("meanOn"), scv: form.optionalNumber("onScv") },
    off: { mean: form.number("meanOff"), scv: form.optionalNumber("offScv") },
  }),

  settingsFor(source) {
    if (source.type !== "onOff" || source.on.generator || source.off.generator) return undefined;
    return {
      sourceCount: typed(source.count),
      peakRate: typed(source.peakRate),
      meanOn: typed(meanOf(source.on)),
      meanOff: typed(meanOf(source.off)),
      onScv: typed(source.on.scv),
      offScv: typed(source.off.scv),
    };
  },

  starter: (outputRate) => ({ type: "onOff", count: 10, peakRate: outputRate / 5, on: { mean: 1 }, off: { mean: 2 } }),
};
