/** The examples that the page has without the spec. */

/** @import { Example } from "../api/examples.js" */

/**
 * What the page opens on. It is a copy of the spec's example, since a service that has just started takes seconds to
 * write its spec.
 * @type {Example}
 */
export const FIRST_EXAMPLE = {
  route: "stationary",
  title: "Voice trunk",
  description:
    "24 calls with silence suppression on 768 kbit/s, in bits and seconds: loss, and delays of 20 and 100 ms.",
  mediaType: "application/json",
  parameters: {},
  body: {
    model: {
      source: { type: "onOff", count: 24, peakRate: 64000, on: { mean: 0.352 }, off: { mean: 0.65 } },
      outputRate: 768000,
      bufferSize: 100000,
    },
    tailProbabilities: [0.01],
    delays: [0.02, 0.1],
  },
};

/** Its quantities are text with units, as the fields are to show them. @type {Example} */
export const FLOWS_EXAMPLE = {
  route: "stationary",
  title: "Downloads on an uplink",
  description:
    "600 Mbit/s of downloads at 50 Mbit/s each on a 1 Gbit/s link. They average 1 MB, and a few are huge. How long does traffic wait?",
  mediaType: "application/json",
  parameters: {},
  body: {
    model: {
      source: {
        type: "flows",
        meanRate: "600 Mbit/s",
        flowRate: "50 Mbit/s",
        size: { mean: "1 MB", law: "pareto", shape: 1.5 },
      },
      outputRate: "1 Gbit/s",
      bufferTime: "50 ms",
    },
    delays: ["5 ms", "20 ms"],
    delayProbabilities: [0.01],
  },
};
