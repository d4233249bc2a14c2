// A uPlot chart on the shared axis, and the rulers that name that axis.
import { AXIS, INK, element } from "./dom.js";
import { overlapping } from "./data.js";

export const NARROW = 560;
const ignored = () => null;

/** Paints, within the plot, the ranges that are at least `least` pixels wide, and none thinner than a visible line. */
export function fillRanges(chart, ranges, top, height, least = 0) {
  const { ctx, bbox } = chart;
  const thinnest = 1.5 * uPlot.pxRatio;
  let painted = -Infinity;
  for (const { from, to } of ranges) {
    const left = Math.max(bbox.left, chart.valToPos(from, "x", true));
    const right = Math.min(bbox.left + bbox.width, chart.valToPos(to, "x", true));
    if (right - left >= least && right > painted) {
      const start = Math.min(left, bbox.left + bbox.width - thinnest);
      painted = Math.max(right, start + thinnest);
      ctx.fillRect(start, top, painted - start, height);
    }
  }
}

export class Lane {
  /** The scene holds the axis, the view, the width and the ticks, which all lanes share. */
  constructor(scene, title, ...legend) {
    this.scene = scene;
    this.readout = element("span", "readout");
    this.box = element("div", "lane");
    if (title) this.box.append(element("div", "lane-head", element("h4", "", title), ...legend, this.readout));
  }

  /** Makes the chart, from the options in which lanes differ. */
  plot({ xAxis, yAxis, yRange = () => [0, 1], series = [{}], bands = [], behind = ignored, padding = 0 }) {
    const { scene } = this;
    const options = {
      width: scene.width,
      height: this.height,
      padding: [padding, 10, padding, 0],
      legend: { show: false },
      // The explorer moves every lane's cursor and selection itself, from pointer events, which touch has too.
      cursor: {
        y: false,
        points: { show: false },
        bind: Object.fromEntries(["mousedown", "mouseup", "mousemove", "mouseenter", "mouseleave", "click", "dblclick"].map((name) => [name, ignored])),
      },
      scales: { x: { time: false, range: () => [scene.view.from, scene.view.to] }, y: { range: yRange } },
      axes: [
        { ...AXIS, size: 0, splits: () => scene.ticks.map((tick) => tick.x), values: () => [], ...xAxis },
        { ...AXIS, size: () => (scene.width < NARROW ? 58 : 84), gap: 6, ...yAxis },
      ],
      series: [{}, ...series],
      bands,
      hooks: { drawClear: [behind], draw: [(chart) => this.#separateRecordings(chart)] },
    };
    this.chart = new uPlot(options, this.data(), this.box);
  }

  data() {
    return [[this.scene.view.from, this.scene.view.to], [0, 1]];
  }

  update() {
    this.chart.batch(() => {
      if (this.chart.width !== this.scene.width || this.chart.height !== this.height) {
        this.chart.setSize({ width: this.scene.width, height: this.height });
      }
      this.chart.setData(this.data());
      // The names on an axis can change while its scale does not.
      this.chart.redraw(false, true);
    });
  }

  /** What the lane holds in a row. */
  describe() {
    return "";
  }

  #separateRecordings(chart) {
    const starts = overlapping(this.scene.axis.recordings, this.scene.view).slice(1);
    if (starts.length < this.scene.width / 8) {
      chart.ctx.save();
      chart.ctx.fillStyle = `${INK}99`;
      fillRanges(chart, starts.map(({ from }) => ({ from, to: from })), chart.bbox.top, chart.bbox.height);
      chart.ctx.restore();
    }
  }
}

/** The times, above or below the lanes. */
export class Ruler extends Lane {
  constructor(scene) {
    super(scene);
    const size = ["date", "slashes"].includes(scene.axis.form) ? 36 : 22;
    this.height = size + 1;
    this.box.classList.add("ruler");
    this.box.append(element("span", "unit", scene.axis.time ? "time" : "row"));
    this.plot({
      xAxis: { size, gap: 2, ticks: { size: 4, stroke: AXIS.stroke, width: 1 }, values: () => scene.ticks.map((tick) => tick.text) },
      yAxis: { splits: () => [], values: () => [] },
      series: [{ paths: ignored, points: { show: false } }],
    });
  }
}
