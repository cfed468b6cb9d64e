/** What is drawn under a chart's curves: their bands of error, and marks on the horizontal axis. */
import uPlot from "../../webjars/uplot/dist/uPlot.esm.js";

/**
 * @import { Axis } from "./axis.js"
 * @import { Curve, Mark } from "./line-chart.js"
 */

const BAND_OPACITY = 0.3;

/** The band starts at the edge of its line, which would otherwise hide most of it.
 * @param {uPlot} plot @param {Axis} up @param {Curve} curve @param {string} colour */
export function drawBand(plot, up, { values, errors }, colour) {
  if (!errors) return;
  /** @param {number} index @param {number} side 1 or -1 @returns {[number, number]} */
  const corner = (index, side) => [
    plot.valToPos(plot.data[0][index], "x", true),
    plot.valToPos(up.toPlot(Number(values[index]) + side * errors[index]) ?? up.range[0], "y", true) -
      side * uPlot.pxRatio,
  ];
  withinPlot(plot, (canvas) => {
    for (let end = 1; end < values.length; end++) {
      if (!values[end - 1] || !values[end]) continue;
      canvas.moveTo(...corner(end - 1, 1));
      [corner(end, 1), corner(end, -1), corner(end - 1, -1)].forEach((point) => canvas.lineTo(...point));
    }
    Object.assign(canvas, { fillStyle: colour, globalAlpha: BAND_OPACITY }).fill();
  });
}

/** Each label has a line of its own, on the side with more room.
 * @param {uPlot} plot @param {Axis} across @param {Mark[]} marks @param {string} colour @param {string} font */
export function drawMarks(plot, across, marks, colour, font) {
  const { left, top, width, height } = plot.bbox;
  const pixel = uPlot.pxRatio;
  withinPlot(plot, (canvas) => {
    Object.assign(canvas, { font, fillStyle: colour, strokeStyle: colour, lineWidth: pixel, textBaseline: "top" });
    canvas.setLineDash([4 * pixel, 4 * pixel]);
    marks.forEach(({ x, label }, line) => {
      const place = plot.valToPos(Number(across.toPlot(x)), "x", true);
      const side = place < left + 0.6 * width ? 1 : -1;
      canvas.moveTo(place, top);
      canvas.lineTo(place, top + height);
      canvas.textAlign = side > 0 ? "left" : "right";
      if (place <= left + width) canvas.fillText(label, place + 6 * side * pixel, top + (6 + 16 * line) * pixel);
    });
    canvas.stroke();
  });
}

/** @param {uPlot} plot @param {(canvas: CanvasRenderingContext2D) => void} draw */
function withinPlot({ ctx: canvas, bbox: { left, top, width, height } }, draw) {
  canvas.save();
  canvas.beginPath();
  canvas.rect(left, top, width, height);
  canvas.clip();
  canvas.beginPath();
  draw(canvas);
  canvas.restore();
}
