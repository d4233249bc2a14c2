// The lanes of inputs, outputs and novelty.
import { INK, colour, element, figure } from "./dom.js";
import { extremes, overlapping, unpackSignal } from "./data.js";
import { Lane, fillRanges } from "./lane.js";

const MODELLED = "#d55e00";
const finiteOrNull = (value) => (Number.isFinite(value) ? value : null);

/** A value between two missing ones has no line to show it. */
function lonePoints(chart, index) {
  const values = chart.data[index];
  const lone = [...values.keys()].filter((at) => values[at] !== null && (values[at - 1] ?? values[at + 1] ?? null) === null);
  return lone.length > 0 ? lone : null;
}

function edge(stroke, width) {
  return { stroke, width, pxAlign: false, points: { show: false, filter: width > 0 ? lonePoints : null, size: 4, fill: stroke } };
}

/** Each layer is drawn as its least and its greatest values with a fill between, which is one line where a point is one row. */
class SignalLane extends Lane {
  constructor(scene, name, unit, height, ...legend) {
    super(scene, unit ? `${name} (${unit})` : name, ...legend);
    this.suffix = unit ? ` ${unit}` : "";
    this.height = height;
  }

  plotLayers(styles, yRange) {
    this.plot({
      padding: 5,
      yRange,
      yAxis: { space: 26, values: (_, splits) => splits.map((value) => figure(value)) },
      series: styles.flatMap(({ stroke, width }) => [edge(stroke, width), edge(stroke, width)]),
      bands: styles.map(({ fill }, index) => ({ series: [2 * index + 1, 2 * index + 2], fill })),
      behind: (chart) => this.shade(chart),
    });
  }

  /** The buckets in view, and one more on each side so that lines reach the edges. */
  inView(margin = 0) {
    const { view, bucket, rows } = this.scene;
    return [Math.max(0, Math.floor(view.from / bucket) - margin), Math.min(Math.ceil(rows / bucket), Math.ceil(view.to / bucket) + margin)];
  }

  data() {
    const { bucket, rows, width } = this.scene;
    const [from, to] = this.inView(1);
    const group = Math.max(1, Math.floor((to - from) / width));
    const starts = Array.from({ length: Math.ceil((to - from) / group) }, (_, at) => from + at * group);
    const x = starts.map((start) => (start * bucket + Math.min(rows, Math.min(to, start + group) * bucket)) / 2);
    const edges = this.layers().flatMap((layer) => {
      const ranges = starts.map((start) => (layer ? extremes(layer, start, Math.min(to, start + group)) : []));
      return [1, 0].map((side) => ranges.map((range) => finiteOrNull(range[side])));
    });
    return [x, ...edges];
  }

  shade(chart) {
    chart.ctx.save();
    for (const track of this.scene.decoded) {
      chart.ctx.fillStyle = `${colour(track.shade)}16`;
      fillRanges(chart, overlapping(track.stretches, this.scene.view), chart.bbox.top, chart.bbox.height, 1);
    }
    chart.ctx.restore();
  }

  valueText(layer, row, digits) {
    const at = Math.floor(row / this.scene.bucket);
    const [low, high] = [layer.low[at], layer.high[at]].map((value) => figure(value, digits));
    return low === high ? low : `${low} to ${high}`;
  }

  quantityText(layer, row, digits) {
    const known = Number.isFinite(layer.low[Math.floor(row / this.scene.bucket)]);
    return this.valueText(layer, row, digits) + (known ? this.suffix : "");
  }
}

function padded([least, most]) {
  if (!(least <= most)) return [0, 1];
  const margin = 0.05 * (most - least || Math.abs(most) || 1);
  return [least - margin, most + margin];
}

/** One signal. The scale always includes the values in `anchors`, and a `threshold` is drawn as a dashed line. */
export class PlainLane extends SignalLane {
  constructor(scene, title, note, packed, { height = 84, anchors = [], threshold, unit } = {}) {
    super(scene, title, unit, height, element("span", "role", note));
    this.signal = unpackSignal(packed);
    this.threshold = threshold;
    const shown = () => [...extremes(this.signal, ...this.inView()), ...anchors].filter(Number.isFinite);
    this.plotLayers([{ stroke: "#44546a", width: 1, fill: "#44546a88" }], () => padded([Math.min(...shown()), Math.max(...shown())]));
  }

  layers() {
    return [this.signal];
  }

  shade(chart) {
    super.shade(chart);
    if (this.threshold !== undefined) {
      const { ctx, bbox } = chart;
      const y = chart.valToPos(this.threshold, "y", true);
      ctx.save();
      ctx.strokeStyle = MODELLED;
      ctx.lineWidth = uPlot.pxRatio;
      ctx.setLineDash([4 * uPlot.pxRatio, 4 * uPlot.pxRatio]);
      ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
      ctx.restore();
    }
  }

  describe(row) {
    return this.quantityText(this.signal, row);
  }
}

/** A measured output, with the chosen kind of run and its band. */
export class OutputLane extends SignalLane {
  #runs = new Map();

  constructor(scene, { name, unit, values }, packedRun, height) {
    const kind = element("span", "key modelled");
    super(scene, name, unit, height, element("span", "key measured", "measured"), kind, element("span", "key band", "95% interval"));
    this.kindKey = kind;
    this.packedRun = packedRun;
    this.measured = unpackSignal(values);
    this.whole = extremes(this.measured);
    this.plotLayers(
      [
        { stroke: `${MODELLED}00`, width: 0, fill: `${MODELLED}2e` },
        { stroke: INK, width: 1.5, fill: `${INK}66` },
        { stroke: MODELLED, width: 1, fill: `${MODELLED}55` },
      ],
      () => this.#range(),
    );
  }

  get run() {
    const { kind } = this.scene;
    if (kind && !this.#runs.has(kind)) {
      const { mean, band } = this.packedRun(kind);
      this.#runs.set(kind, { mean: unpackSignal(mean), band: unpackSignal(band) });
    }
    return this.#runs.get(kind);
  }

  layers() {
    return [this.run?.band, this.measured, this.run?.mean];
  }

  update() {
    this.kindKey.textContent = this.scene.kind ?? "no run";
    super.update();
  }

  /** A run that strays, or a wide band, leaves the lane rather than flatten what was measured. */
  #range() {
    const [band, measured, mean] = this.layers().map((layer) => (layer ? extremes(layer, ...this.inView()) : [Infinity, -Infinity]));
    const reach = this.whole[1] > this.whole[0] ? this.whole[1] - this.whole[0] : Infinity;
    const near = (value) => (reach < Infinity && Number.isFinite(value) ? Math.max(this.whole[0] - reach, Math.min(this.whole[1] + reach, value)) : value);
    const least = Math.min(measured[0], near(mean[0]));
    const most = Math.max(measured[1], near(mean[1]));
    const room = 0.1 * (most - least);
    return padded([Math.min(least, Math.max(band[0], least - room)), Math.max(most, Math.min(band[1], most + room))]);
  }

  describe(row) {
    const measured = `measured ${this.quantityText(this.measured, row)}`;
    return this.run ? `${measured} \u00b7 ${this.scene.kind} ${this.quantityText(this.run.mean, row, 5)} (95%: ${this.valueText(this.run.band, row, 4)})` : measured;
  }
}
