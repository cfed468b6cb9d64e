/** A uPlot chart that follows the size of its box and the theme, for as long as it is on the page. */
import uPlot from "../../webjars/uplot/dist/uPlot.esm.js";
import { element } from "../dom.js";
import { colourOf, THEME_CHANGED } from "../page/theme.js";
import { drawBand, drawMarks } from "./overlays.js";

/**
 * @import { Axis, AxisFor } from "./axis.js"
 * @typedef {object} Curve
 * @property {string} label
 * @property {(number | undefined)[]} values one for each x; undefined leaves a gap
 * @property {string[]} [readouts] how each value reads under the pointer, if not as the axis would have it
 * @property {number[]} [errors] how far each value may be off, which is drawn as a band
 * @property {keyof typeof STYLES} [style] without one, a plain line in the next colour
 * @typedef {{x: number, label: string}} Mark a place on the horizontal axis
 * @typedef {{title: string, xAxis: AxisFor, yAxis: AxisFor, x: number[], curves: Curve[], marks?: Mark[],
 *   tall?: boolean}} Chart
 */

export const CURVE_COLOURS = 6;
const STYLES = {
  filled: { colour: "--curve-1", fill: () => colourOf("--wash") },
  faint: { colour: "--edge", width: 1 },
  guide: { colour: "--muted", width: 1.25, dash: [6, 5] },
  marker: { colour: "--curve-2" },
};
/** A curve with more points than this is drawn thin, as is one that must not hide its band. */
const DENSE = 120;
const FONT_SIZE = 12;
const CHARACTER_WIDTH = 7;

/** @param {Chart} chart */
export function lineChart({ title, xAxis, yAxis, x, curves, marks = [], tall = false }) {
  const across = xAxis(x);
  const up = yAxis(curves.flatMap(({ values }) => values.filter((value) => value !== undefined)));
  const columns = curves.map(({ values }) => values.map((value) => (value === undefined ? null : up.toPlot(value))));
  const legend = element("div", { className: "legend" });
  /** @param {uPlot} plot */
  const drawOverlays = (plot) => {
    curves.forEach((curve, index) => {
      if (plot.series[index + 1].show) drawBand(plot, up, curve, colourOf(colourName(curve, index)));
    });
    drawMarks(plot, across, marks, colourOf("--muted"), fontOf(uPlot.pxRatio));
  };
  const box = new PlotBox({ ...optionsFor(across, up, curves, legend), hooks: { drawAxes: [drawOverlays] } }, [
    x.map((value) => Number(across.toPlot(value))),
    ...columns,
  ]);
  const ariaLabel = [`${up.title} against ${across.title}`, ...marks.map(({ label }) => label)].join(". ");
  Object.assign(box, { className: tall ? "tall" : "", role: "img", ariaLabel });
  const isBlank = columns.every((column) => column.every((position) => position === null));
  const excuse = isBlank && element("p", { className: "blank" }, "Every chance here is 0, or too small to know.");
  return element("figure", {}, element("figcaption", {}, title), box, legend, excuse);
}

/** @param {Axis} across @param {Axis} up @param {Curve[]} curves @param {HTMLElement} legend
 * @returns {Omit<uPlot.Options, "width" | "height">} */
function optionsFor(across, up, curves, legend) {
  return {
    padding: [10, 18, 0, 0],
    scales: { x: { time: false, range: () => across.range }, y: { range: () => up.range } },
    axes: [
      { ...axisOptions(across), size: 28, space: 70 },
      { ...axisOptions(up), size: (_, labels) => widthOf(labels ?? []), space: 32 },
    ],
    series: [
      { label: "At", value: readoutOn(across) },
      ...curves.map((curve, index) => ({ ...seriesOptions(curve, index), value: readoutOn(up, curve.readouts) })),
    ],
    cursor: { y: false, drag: { x: false, y: false } },
    legend: {
      mount: (_, table) => legend.replaceChildren(table),
      markers: { width: 0, fill: (_, series) => `var(${colourName(curves[series - 1], series - 1)})` },
    },
  };
}

/** @param {Axis} axis @returns {uPlot.Axis} */
function axisOptions({ title, tick, steps }) {
  const font = fontOf(1);
  return {
    label: title,
    labelSize: 20,
    font,
    labelFont: font,
    incrs: steps,
    values: (_, positions) => positions.map(tick),
    stroke: () => colourOf("--muted"),
    grid: { width: 1, stroke: () => colourOf("--grid") },
    ticks: { show: false },
  };
}

/** @param {number} scale */
function fontOf(scale) {
  return `${scale * FONT_SIZE}px ${getComputedStyle(document.body).fontFamily}`;
}

/** @param {Curve} curve @param {number} index @returns {uPlot.Series} */
function seriesOptions(curve, index) {
  const stroke = () => colourOf(colourName(curve, index));
  const isOnePoint = curve.values.filter((value) => value !== undefined).length === 1;
  return {
    label: curve.label,
    stroke,
    pxAlign: 0,
    width: curve.values.length > DENSE || curve.errors ? 1.25 : 2.25,
    ...(curve.style && STYLES[curve.style]),
    fillTo: (plot) => plot.scales.y.min ?? 0,
    points: { show: isOnePoint, size: curve.style === "marker" ? 11 : 6, fill: stroke },
  };
}

/** @param {Curve} curve @param {number} index */
function colourName({ style }, index) {
  return style ? STYLES[style].colour : `--curve-${(index % CURVE_COLOURS) + 1}`;
}

/** @param {Axis} axis @param {string[]} [readouts] @returns {uPlot.Series.Value} */
function readoutOn(axis, readouts) {
  return (_plot, position, _series, index) =>
    index === null || position === null ? "" : (readouts?.[index] ?? axis.readout(position));
}

/** @param {string[]} labels */
function widthOf(labels) {
  return 14 + CHARACTER_WIDTH * Math.max(3, ...labels.map((label) => label.length));
}

class PlotBox extends HTMLElement {
  #options;
  #data;
  /** @type {uPlot | undefined} */
  #plot;
  #resizes = new ResizeObserver(() => this.#plot?.setSize(this.#size()));
  #repaint = () => this.#plot?.redraw(false);

  /** @param {Omit<uPlot.Options, "width" | "height">} options @param {uPlot.AlignedData} data */
  constructor(options, data) {
    super();
    this.#options = options;
    this.#data = data;
  }

  connectedCallback() {
    this.#plot = new uPlot({ ...this.#options, ...this.#size() }, this.#data, this);
    this.#resizes.observe(this);
    addEventListener(THEME_CHANGED, this.#repaint);
  }

  disconnectedCallback() {
    removeEventListener(THEME_CHANGED, this.#repaint);
    this.#resizes.disconnect();
    this.#plot?.destroy();
  }

  #size() {
    return { width: this.clientWidth, height: this.clientHeight };
  }
}

customElements.define("plot-box", PlotBox);
