// The small charts that Plot describes: residuals, dwell times, convergence and a search's scores.
import { AXIS, colour, figure, followWidth } from "./dom.js";

const PLOT_HEIGHT = 220;
const PLOT_ON_PAPER = 335;
const DASHES = [[], [7, 3], [2, 3], [9, 3, 2, 3]];
const MARKER_DASHES = ["solid", "dashed", "dotted", "double"];
const ringSize = (index) => 6 + 3 * index;

/** uPlot's legend has squares, which only their colours tell apart. */
function markerStyle({ style }, index) {
  const size = `${ringSize(index)}px`;
  return style === "points"
    ? { width: size, height: size, borderRadius: "50%" }
    : { width: "22px", height: "0", borderWidth: "3px 0 0", borderTopStyle: MARKER_DASHES[index % DASHES.length] };
}

function seriesOptions({ name, style }, index, points) {
  const stroke = colour(index);
  const common = { label: name, stroke, spanGaps: true };
  if (style === "points") {
    return { ...common, paths: () => null, points: { show: true, size: ringSize(index), width: 1.5, fill: "#ffffff00" } };
  }
  const paths = style === "steps" ? uPlot.paths.stepped({ align: -1 }) : uPlot.paths.linear();
  return { ...common, paths, width: 1.5, dash: DASHES[index % DASHES.length], points: { show: points.length <= 30, size: 4, fill: stroke } };
}

function xRange({ logarithmic }, least, most) {
  if (logarithmic) return uPlot.rangeLog(least, most * 1.01, 10, true);
  return [least - Math.max(0.5, 0.03 * (most - least)), most + Math.max(0.5, 0.03 * (most - least))];
}

function shadeBand({ ctx, bbox, valToPos }, band) {
  const [top, bottom] = [band, -band].map((value) => valToPos(value, "y", true));
  ctx.save();
  ctx.fillStyle = "#1d27331c";
  ctx.fillRect(bbox.left, top, bbox.width, bottom - top);
  ctx.restore();
}

export function drawPlot(box, plot) {
  // uPlot wants one list of x for all series, so each point gets a place of its own in it.
  const points = plot.series.flatMap((series, index) => series.points.map(([x, y]) => ({ x, y, index }))).sort((a, b) => a.x - b.x);
  if (points.length === 0) return;
  const drawn = [...plot.series.keys()].filter((index) => plot.series[index].points.length > 0);
  const xText = (x) => (x === null ? "" : plot.words.length > 0 ? (plot.words[x] ?? "") : figure(x, 4));
  const axis = { ...AXIS, labelFont: AXIS.font, labelSize: 16 };
  const options = {
    width: box.clientWidth,
    height: PLOT_HEIGHT,
    legend: { live: false },
    cursor: { show: false },
    scales: {
      x: { time: false, distr: plot.logarithmic ? 3 : 1, range: () => xRange(plot, points[0].x, points.at(-1).x) },
      y: { range: (_, least, most) => uPlot.rangeNum(plot.band ? Math.min(least, -plot.band) : least, plot.band ? Math.max(most, plot.band) : most, 0.1, true) },
    },
    axes: [
      { ...axis, label: plot.x, size: 24, incrs: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], values: (_, splits) => splits.map(xText) },
      { ...axis, label: plot.y, size: 52, values: (_, splits) => splits.map((value) => figure(value)) },
    ],
    series: [{}, ...drawn.map((index) => seriesOptions(plot.series[index], index, plot.series[index].points))],
    hooks: { drawClear: plot.band ? [(chart) => shadeBand(chart, plot.band)] : [] },
  };
  const columns = drawn.map((index) => points.map((point) => (point.index === index ? point.y : null)));
  const chart = new uPlot(options, [points.map((point) => point.x), ...columns], box);
  box.querySelectorAll(".u-marker").forEach((marker, at) => Object.assign(marker.style, markerStyle(plot.series[drawn[at]], drawn[at])));
  followWidth(box, PLOT_ON_PAPER, (width) => width > 0 && chart.setSize({ width, height: PLOT_HEIGHT }));
}
