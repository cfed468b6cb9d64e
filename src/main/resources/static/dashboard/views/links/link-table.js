/** The table of links, with the tightest first. */
import { sparkline } from "../../charts/sparkline.js";
import { button, element } from "../../dom.js";
import { counted } from "../../text/format.js";
import { rateIn } from "../../text/units.js";
import { hint, scrolling, table, verdict } from "../view.js";
import { growthText, headroomText, isFlat, isOverloaded, limitText, needText, NONE, runOutText } from "./words.js";

/**
 * @import { PlanChart, PlanRow } from "../../api/types.js"
 * @import { Child } from "../../dom.js"
 * @import { Context } from "./plan.js"
 */

const HEADINGS = ["Link", "Traffic", "Headroom", "Runs out", "Needs", "95th percentile", "Growth a year"];
const SAFE_LOAD = "The safe load is the highest steady one that meets the target.";
const FASTEST_FLOWS =
  "A link meets the target if no flow is faster than its fastest flows: compare your access speeds.";
/** @type {Record<string, string>} */
const FAILURES = { "invalid-request": "unreadable", timeout: "out of time" };

/** @param {Context} context @returns {{content: Child[], warnings: string[]}} */
export function linkTable(context) {
  const { plan, capacity, clause, form } = context;
  const links = plan.rows
    .map((row, index) => ({ row, chart: plan.charts[index] }))
    .sort((one, other) => byUrgency(one.row, other.row));
  const open = (/** @type {PlanRow} */ { series }) => form.edit("openedLink", { series });
  const rows = links.map(({ row, chart }) =>
    cells(
      button(row.series, () => open(row), "link"),
      row,
      chart,
      context,
    ),
  );
  const hasBursts = plan.rows.some(({ outputRateByBursts }) => outputRateByBursts !== undefined);
  const shown = table(
    [...HEADINGS, ...(capacity === undefined ? [] : [hasBursts ? "Safe load" : "Fastest flows"])],
    plan.total ? [...rows, cells("All on one link", plan.total, plan.totalChart, context)] : rows,
  );
  shown.id = "links";
  shown.classList.add("named");
  const lines = [...shown.tBodies[0].rows];
  if (plan.total) shown.createTFoot().append(lines[links.length]);
  links.forEach(({ row }, index) => {
    lines[index].classList.toggle("overloaded", isOverloaded(row));
    lines[index].onclick = ({ target }) => target instanceof HTMLButtonElement || open(row);
  });
  return {
    content: [
      verdict(summary(context, links[0].row)),
      scrolling("The links", shown),
      hint(
        `A link needs the rate at which ${clause}. ` +
          (capacity === undefined
            ? "Enter today’s capacity for each link’s headroom, and the date on which it runs out."
            : `Headroom is the factor by which its traffic can grow. The dashed line is today’s capacity. ${hasBursts ? SAFE_LOAD : FASTEST_FLOWS}`),
      ),
    ],
    warnings: remarks(plan.rows),
  };
}

/** The least headroom first; without a capacity, the highest need; and last, what has neither.
 * @param {PlanRow} one @param {PlanRow} other */
function byUrgency(one, other) {
  const tighter = (one.headroom ?? Number.MAX_VALUE) - (other.headroom ?? Number.MAX_VALUE);
  return tighter || (other.requiredRate ?? -1) - (one.requiredRate ?? -1);
}

/** @param {Child} name @param {PlanRow} row @param {PlanChart | undefined} chart @param {Context} context */
function cells(name, row, chart, { capacity, form }) {
  const unit = rateIn(row.unit, form.units.rate);
  const peaks = chart?.points.map(({ peakRate }) => peakRate) ?? [];
  return [
    name,
    peaks.length > 0 && sparkline(peaks, capacity),
    headroomText(row),
    runOutText(row),
    row.status === "ok"
      ? needText(row, unit)
      : element("em", { title: row.detail ?? "" }, FAILURES[row.status] ?? row.status),
    row.percentile95 === undefined ? NONE : unit.format(row.percentile95),
    element("span", { className: isFlat(row) ? "flat" : "" }, growthText(row)),
    ...(capacity === undefined ? [] : [limitText(row, unit)]),
  ];
}

/** @param {Context} context @param {PlanRow} tightest */
function summary({ plan: { rows, total, sharingSaves = 0 }, form }, tightest) {
  const overloaded = rows.filter(isOverloaded).length;
  const rate = rateIn(tightest.unit, form.units.rate);
  const saving = total?.requiredRate ? Math.floor((100 * sharingSaves) / (total.requiredRate + sharingSaves)) : 0;
  const sharing =
    saving > 0 && !rows.some(({ atLeast }) => atLeast)
      ? ` Sharing one link would save ${saving}% of what they need.`
      : "";
  const all = counted(rows.length, "link");
  if (overloaded > 0)
    return [
      "",
      `${rows.some((row) => row.atLeast && !isOverloaded(row)) ? "At least " : ""}${overloaded} of ${all}`,
      ` ${overloaded === 1 ? "misses" : "miss"} the target now.${sharing}`,
    ];
  if (tightest.headroom !== undefined)
    return [`Of ${all}, the tightest has a headroom of `, headroomText(tightest), `.${sharing}`];
  if (tightest.requiredRate === undefined) return [`None of the ${all} could be sized.`];
  return [`Of ${all}, the busiest needs `, needText(tightest, rate), `.${sharing}`];
}

/** Each link's warnings are in its own report. Here are the failures, and what holds for all. @param {PlanRow[]} rows */
function remarks(rows) {
  const failed = Map.groupBy(
    rows.filter(({ detail }) => detail),
    ({ detail }) => detail,
  );
  const sized = rows.filter(({ status }) => status === "ok");
  const common = (sized[0]?.warnings ?? []).filter((warning) => sized.every((row) => row.warnings?.includes(warning)));
  const others = sized.filter(({ warnings = [] }) => warnings.length > common.length).length;
  return [
    ...[...failed].map(
      ([detail, same]) => `${same.length > 1 ? counted(same.length, "link") : same[0].series}: ${detail}`,
    ),
    ...common,
    ...(others > 0
      ? [`${counted(others, "link")} ${others === 1 ? "has" : "have"} further warnings. Open a row to read them.`]
      : []),
  ];
}
