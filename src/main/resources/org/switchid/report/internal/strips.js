// The lanes of modes, labels, alarms and recordings. Each name has a line of its own, so none is told by colour alone.
import { FONT, INK, colour, element } from "./dom.js";
import { overlapping } from "./data.js";
import { Lane, NARROW, fillRanges } from "./lane.js";

export const modeText = (name) => (/^\d+$/.test(name) ? `mode ${name}` : name);

function shortened(text, length) {
  const letters = [...text];
  return letters.length <= length ? text : `${letters.slice(0, length - 4).join("")}\u2026${letters.slice(-3).join("")}`;
}

export class StripLane extends Lane {
  /** `tracks` gives the present tracks, and `grain` is the shortest gap that they keep. */
  constructor(scene, title, tracks, grain = 1, note = "") {
    super(scene, title, element("span", "role", grain > 1 ? `too many to keep: gaps under ${grain} rows are closed` : note));
    this.tracks = tracks;
    this.exact = grain === 1;
    this.box.classList.add("strip");
    const lines = () => Math.max(1, tracks().length);
    this.plot({
      yAxis: {
        grid: { show: false },
        space: 1,
        splits: () => tracks().map((_, line) => 1 - (line + 0.5) / lines()),
        values: () => tracks().map((track) => this.#short(modeText(track.name))),
      },
      series: [{ paths: (chart) => this.#paint(chart), points: { show: false } }],
    });
  }

  get height() {
    const lines = this.tracks().length;
    return Math.max(18, lines * (lines > 6 ? 12 : 15));
  }

  #short(name) {
    return shortened(name, this.scene.width < NARROW ? 8 : 12);
  }

  #paint(chart) {
    const { ctx, bbox } = chart;
    const tracks = this.tracks();
    const height = bbox.height / tracks.length;
    ctx.save();
    tracks.forEach((track, line) => {
      ctx.fillStyle = colour(track.shade);
      fillRanges(chart, overlapping(track.stretches, this.scene.view), bbox.top + line * height + uPlot.pxRatio, height - 2 * uPlot.pxRatio);
      const name = modeText(track.name);
      // The margin has room for a few letters only, so a longer name stands in its line.
      if (this.#short(name) !== name) {
        Object.assign(ctx, { font: FONT.replace("11", 11 * uPlot.pxRatio), textAlign: "left", textBaseline: "middle", lineJoin: "round" });
        Object.assign(ctx, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 3 * uPlot.pxRatio });
        for (const draw of [ctx.strokeText, ctx.fillText]) draw.call(ctx, name, bbox.left + 4 * uPlot.pxRatio, bbox.top + (line + 0.5) * height);
      }
    });
    ctx.restore();
    return null;
  }

  /** The stretches that hold a row. There are several only where gaps were closed. */
  stretchesAt(row) {
    return this.tracks().flatMap(({ name, stretches }) => overlapping(stretches, { from: row, to: row + 1 }).map((one) => ({ ...one, name })));
  }

  describe(row) {
    return this.stretchesAt(row).map((one) => modeText(one.name)).join(" or ");
  }
}

/** The names of the recordings, where there is room for them. */
export class RecordingLane extends Lane {
  constructor(scene) {
    super(scene);
    this.height = 18;
    this.box.classList.add("strip");
    this.box.append(element("span", "unit", "recording"));
    this.plot({
      xAxis: { grid: { show: false } },
      yAxis: { splits: () => [], values: () => [] },
      series: [{ paths: (chart) => this.#paint(chart), points: { show: false } }],
    });
  }

  #paint(chart) {
    const { ctx, bbox } = chart;
    const { axis, view } = this.scene;
    ctx.save();
    Object.assign(ctx, { font: FONT.replace("11", 11 * uPlot.pxRatio), fillStyle: INK, textAlign: "center", textBaseline: "middle" });
    for (const { from, to, name, index } of overlapping(axis.recordings, view)) {
      const [left, right] = [Math.max(from, view.from), Math.min(to, view.to)].map((row) => chart.valToPos(row, "x", true));
      const text = right - left > 10 && [name, String(index)].find((one) => ctx.measureText(one).width + 6 < right - left);
      if (text) ctx.fillText(text, (left + right) / 2, bbox.top + bbox.height / 2);
    }
    ctx.restore();
    return null;
  }
}
