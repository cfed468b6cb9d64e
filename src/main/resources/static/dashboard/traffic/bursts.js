/** What is known of the bursts within a trace's samples: flows, or a capture. The plan of a link takes either. */
import { Problem } from "../api/problem.js";
import { shownIf, shownWhen } from "../form/field.js";
import { retyped } from "../text/typed-numbers.js";
import { CAPTURE, chooseCapture, fileChooser, queryValue } from "./trace.js";

/**
 * @import { Field, Settings } from "../form/field.js"
 * @import { Form } from "../form/form.js"
 */

/** A target's time is seen in the samples from this share of their interval on, as in the service's plans. */
const RESOLVED = 0.1;

/** @type {Field[]} */
export const burstFields = [
  { name: "bursts", label: "Bursts come from", options: { flows: "flows", capture: "a capture" } },
  ...shownWhen(
    "bursts",
    ["flows"],
    [
      {
        name: "burstRate",
        label: "Speed of one flow",
        unit: "rate",
        paths: ["flowRate"],
        placeholder: "not known",
        hint: "Such as 100 Mbit/s",
      },
      {
        name: "burstSize",
        label: "Mean size",
        unit: "fluid",
        paths: ["flowSize"],
        placeholder: "not known",
        hint: "Such as 5 MB",
      },
    ],
  ),
  ...shownWhen(
    "bursts",
    ["capture"],
    [
      {
        name: CAPTURE,
        label: "Capture",
        paths: ["capture"],
        control: () => fileChooser("A packet list or a fine series", chooseCapture),
      },
      { name: "captureInterval", label: "Its step", unit: "time", placeholder: "from the file" },
    ],
  ),
  ...shownIf(
    (settings) => settings.view === "links" || hasBursts(settings),
    [{ name: "period", label: "To hold in", options: { all: "the whole trace", busyHour: "the busy hour" } }],
  ),
];

/** Whether the user has begun to say what they are. @param {Settings} settings */
export function hasBursts({ bursts, burstRate, burstSize }) {
  return bursts === "capture" || Boolean(burstRate || burstSize);
}

/** The parameters of a plan. A capture goes along with the file. @param {Form} form */
export function burstQuery(form) {
  const { bursts, period, [CAPTURE]: capture } = form.settings;
  if (bursts === "capture" && !capture) throw new Problem("no-capture", "Choose its file under “Capture”.");
  return {
    ...(bursts === "capture"
      ? { captureInterval: queryValue(form, "captureInterval") }
      : { flowRate: queryValue(form, "burstRate", "bit/s"), flowSize: queryValue(form, "burstSize", "bit") }),
    period: period === "all" ? undefined : period,
  };
}

/** @param {Record<string, string>} parameters those of an example @returns {Settings} */
export function burstSettings({ flowRate = "", flowSize = "", period = "" }) {
  return { burstRate: retyped(flowRate), burstSize: retyped(flowSize), period };
}

/** The warning for an answer from a trace's averages alone, if they hide what decides it.
 * @param {number | undefined} seconds the time that the question is about @param {number | undefined} interval */
export function unseenWarning(seconds, interval) {
  return seconds !== undefined && interval !== undefined && seconds < RESOLVED * interval
    ? `The samples are too coarse for this question: each is an average over ${interval} s, and hides the bursts that ` +
        "decide it. The link may need several times as much. Find the slowest link, and give its flows or a capture."
    : undefined;
}
