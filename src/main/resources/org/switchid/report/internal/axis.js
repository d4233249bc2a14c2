// The one time axis: which recording and time a row has, and where the ticks go.
import { figure } from "./dom.js";
import { firstWhere, overlapping, unpackCounts } from "./data.js";

const DAY = 86400;
const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200, DAY, 2 * DAY];

function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= least);
}

function clockStep(least) {
  return least < 0.5 ? roundStep(least) : (CLOCK_STEPS.find((step) => step >= least) ?? DAY * roundStep(least / DAY));
}

function clockText(seconds) {
  const micros = Math.round(Math.abs(seconds) * 1e6);
  const whole = Math.floor(micros / 1e6);
  const parts = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
  const fraction = ((micros % 1e6) / 1e6).toFixed(6).slice(1).replace(/\.?0+$/, "");
  return (seconds < 0 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":") + fraction;
}

export class TimeAxis {
  constructor({ lengths, recordings, time }) {
    let to = 0;
    this.recordings = unpackCounts(lengths).map((length, index) => {
      to += length;
      return { index, name: `${index}: ${recordings[index] ?? "recording"}`, from: to - length, to };
    });
    this.time = time;
    this.form = time?.form ?? "row";
    this.numeric = this.form === "row" || this.form === "number";
  }

  recordingAt(row) {
    return overlapping(this.recordings, { from: row, to: row + 1 })[0];
  }

  /** Without times, the row within its recording. */
  timeAt(row) {
    if (!this.time) return row - this.recordingAt(row).from;
    const { anchors } = this.time;
    const [first, time, step] = anchors[firstWhere(0, anchors.length, (at) => anchors[at][0] > row) - 1];
    return time + (row - first) * step;
  }

  /** A date and a clock time, or just the one text that the form has. */
  #texts(time) {
    if (this.numeric) return [Number.isInteger(time) ? String(time) : String(Number(time.toPrecision(14)))];
    if (this.form === "clock") return [clockText(time)];
    const day = Math.floor((time + 5e-7) / DAY);
    const date = new Date(1000 * DAY * day).toISOString().slice(0, 10);
    return [this.form === "date" ? date : date.split("-").reverse().join("/"), clockText(Math.max(0, time - DAY * day))];
  }

  /** A row for the reader, by its time if it has one. */
  timeText(row) {
    return (this.time?.exact === false ? "\u2248" : "") + this.#texts(this.timeAt(row)).join(" ");
  }

  describe(row) {
    const recording = this.recordingAt(row);
    const parts = [this.recordings.length > 1 && recording.name, this.time && this.timeText(row), `row ${row - recording.from}`];
    return parts.filter(Boolean).join(" \u00b7 ");
  }

  /** Ticks at round times of each recording in view, no nearer than their texts allow. */
  ticks(view, width) {
    const longest = this.numeric ? this.timeText(view.to - 1).length : 8;
    const room = (Math.max(76, 7 * longest + 24) * (view.to - view.from)) / width;
    const ticks = [];
    for (const recording of overlapping(this.recordings, view)) {
      for (const tick of this.#candidates(Math.max(view.from, recording.from), Math.min(view.to, recording.to), room)) {
        if (ticks.length === 0 || tick.row - ticks.at(-1).row >= 0.8 * room) ticks.push(tick);
      }
    }
    let lastDate;
    return ticks.map(({ row, time, step }) => {
      const texts = this.#texts(time);
      const short = step >= 60 && !this.numeric ? texts.at(-1).replace(/(:\d\d):00$/, "$1") : texts.at(-1);
      const date = texts.length > 1 && texts[0] !== lastDate ? `\n${texts[0]}` : "";
      lastDate = texts[0];
      return { x: row + 0.5, text: (time !== 0 && this.numeric && Math.abs(time) < 1e-4 ? figure(time) : short) + date };
    });
  }

  *#candidates(from, to, room) {
    const first = this.timeAt(from);
    const last = this.timeAt(to - 1);
    if (!(last > first)) {
      yield { row: from, time: first, step: 0 };
      return;
    }
    const perRow = (last - first) / (to - 1 - from);
    const step = (this.numeric ? roundStep : clockStep)(perRow * Math.max(1, room));
    for (let count = Math.ceil(first / step - 1e-6); count * step <= last + 1e-3 * perRow; count++) {
      const row = firstWhere(from, to - 1, (at) => this.timeAt(at) >= count * step - 1e-3 * perRow);
      // Across a gap in the log the round time has no row, so the tick names the row's own.
      const early = (this.timeAt(row) - count * step) / perRow;
      yield Math.abs(early) < 1 ? { row: row - early, time: count * step, step } : { row, time: this.timeAt(row), step };
    }
  }
}
