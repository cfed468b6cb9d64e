/** A chart the size of a word. */

const SVG = "http://www.w3.org/2000/svg";

/** @param {number[]} values from 0 up @param {number | undefined} limit drawn as a line, and always in view */
export function sparkline(values, limit) {
  const top = 1.05 * Math.max(limit ?? 0, ...values) || 1;
  const height = (/** @type {number} */ value) => (1 - value / top).toFixed(3);
  const width = Math.max(values.length - 1, 1);
  const outline = values.map((value, index) => `${index},${height(value)}`).join(" ");
  const chart = shape("svg", {
    class: "sparkline",
    viewBox: `0 0 ${width} 1`,
    preserveAspectRatio: "none",
    "aria-hidden": "true",
  });
  chart.append(shape("polygon", { points: `0,1 ${outline} ${width},1` }), shape("polyline", { points: outline }));
  if (limit) chart.append(shape("path", { d: `M0,${height(limit)} H${width}` }));
  return chart;
}

/** @param {string} tag @param {Record<string, string>} attributes */
function shape(tag, attributes) {
  const node = document.createElementNS(SVG, tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  return node;
}
