// The lanes, and what they share: the view, the cursor, the selection and the kind of run.
import { byId, clamp, counted, element, followWidth } from "./dom.js";
import { sharedRows, unpackTracks } from "./data.js";
import { TimeAxis } from "./axis.js";
import { Labels } from "./labels.js";
import { Ruler } from "./lane.js";
import { OutputLane, PlainLane } from "./signals.js";
import { RecordingLane, StripLane } from "./strips.js";
import { listen } from "./gestures.js";
import { Labelling } from "./labelling.js";

const PAPER_WIDTH = 700;
const FEWEST_POINTS = 8;
const ALARM_SHADE = 5;
const EVENT_MARGIN = 40;
const HINTS = {
  zoom: "Drag to zoom, with Shift to move. Double-click to see all.",
  label: "Drag over a stretch, or click one in a lane of modes. Then name it.",
};

export class Explorer {
  constructor(data) {
    byId("no-scripts").hidden = true;
    byId("explorer").hidden = false;
    const { rows, bucket, runs, purpose } = data;
    this.data = data;
    this.scene = {
      rows,
      bucket,
      axis: new TimeAxis(data),
      view: { from: 0, to: rows },
      width: byId("lanes").clientWidth,
      ticks: [],
      kind: purpose in runs ? purpose : Object.keys(runs)[0],
      decoded: data.modes ? unpackTracks(data.modes) : [],
    };
    this.labels = new Labels(data.labels.grain === 1 ? unpackTracks(data.labels) : [], this.scene.axis, data.hash,
      Math.max(data.modes?.names.length ?? 1, data.labels.names.length), data.refit.origin?.modes);
    this.labelTracks = this.#tracksOfLabels();
    this.labelling = new Labelling(data, this.scene, this.labels, {
      changed: () => {
        this.labelTracks = this.#tracksOfLabels();
        this.#update();
      },
      mark: (range) => this.#mark(range),
      show: (from, length) => this.#show(from, length),
    });
    this.#addLanes();
    this.#addControls();
    this.#update();
    followWidth(byId("lanes"), PAPER_WIDTH, (width) => {
      if (width > 0 && width !== this.scene.width) {
        this.scene.width = width;
        this.#update();
      }
    });
  }

  /** A label has the colour of the decoded mode that holds most of its rows, so that agreement shows at a glance. */
  #tracksOfLabels() {
    return this.labels.names.map((name) => {
      const stretches = this.labels.stretches.filter((one) => one.name === name);
      const shared = this.scene.decoded.map((track) => sharedRows(stretches, track.stretches));
      return { name, stretches, shade: this.scene.decoded[shared.indexOf(Math.max(...shared))]?.shade ?? 0 };
    });
  }

  #addLanes() {
    const { data, scene } = this;
    const strip = (packed, tracks = unpackTracks(packed)) => new StripLane(scene, packed.title, () => tracks, packed.grain);
    const outputHeight = data.outputs.length === 1 ? 220 : data.outputs.length <= 3 ? 140 : 100;
    const alarms = data.alarms ? unpackTracks(data.alarms).map((track) => ({ ...track, shade: ALARM_SHADE })) : [];
    const lanes = [
      scene.axis.recordings.length > 1 && new RecordingLane(scene),
      data.modes && strip(data.modes, scene.decoded),
      ...data.alternatives.map((one) => strip(one)),
      data.labels.grain > 1 && strip(data.labels),
      new StripLane(scene, "Labels", () => this.labelTracks, 1, "known, or made here with Label"),
      ...data.outputs.map((output, index) => new OutputLane(scene, output, (kind) => data.runs[kind][index], outputHeight)),
      ...data.inputs.map(({ name, unit, values }) => new PlainLane(scene, name, "input", values, { unit })),
      data.modes && new PlainLane(scene, "Probability", "of the decoded mode", data.probability, { height: 48, anchors: [0, 1] }),
      data.alarms && new PlainLane(scene, "Novelty", "above the dashed line, a row fits no known mode", data.novelty,
        { height: 72, anchors: [0, data.threshold], threshold: data.threshold }),
      alarms.length > 0 && strip(data.alarms, alarms),
    ].filter(Boolean);
    const [top, bottom] = [new Ruler(scene), new Ruler(scene)];
    byId("top-axis").append(top.box);
    byId("lanes").append(...lanes.map((lane) => lane.box), bottom.box);
    this.lanes = [top, ...lanes, bottom];
    const actions = {
      hover: (row) => this.#hover(row),
      mark: (range) => this.#mark(range),
      show: (from, length) => this.#show(from, length),
      zoom: (factor, share) => this.#zoom(factor, share),
      reset: () => this.#isLabelling || this.#show(0, scene.rows),
      cancelled: () => this.#markChosen(),
      dragged: (range) => {
        if (this.#isLabelling) this.labelling.choose(range, Math.floor((range.from + range.to - 1) / 2));
        else this.#show(range.from, range.to - range.from);
      },
      clicked: (lane, row) => {
        const [stretch] = this.#isLabelling && lane.exact ? lane.stretchesAt(row) : [];
        if (stretch) this.labelling.choose(stretch, row, stretch.name);
        else this.#markChosen();
      },
    };
    lanes.forEach((lane) => listen(lane, scene, actions));
  }

  #addControls() {
    const { data, scene } = this;
    for (const [kind, meaning] of Object.entries(data.meanings)) {
      const radio = Object.assign(element("input"), { type: "radio", name: "kind", value: kind, checked: kind === scene.kind, disabled: !(kind in data.runs) });
      const label = element("label", "", radio, element("span", "", kind[0].toUpperCase() + kind.slice(1)));
      label.title = radio.disabled ? "This run diverges." : meaning;
      byId("kinds").append(label);
    }
    byId("kinds").addEventListener("change", (event) => {
      scene.kind = event.target.value;
      this.#update();
    });
    byId("tools").addEventListener("change", () => this.#update());
    const { recordings } = scene.axis;
    byId("recording").append(new Option(`All ${counted(recordings.length, "recording")}`, ""), Object.assign(new Option("Zoomed in", "zoomed"), { hidden: true }));
    for (const id of ["recording", "within"]) {
      recordings.forEach(({ index, name }) => byId(id).append(new Option(name, index)));
      byId(id).hidden = recordings.length === 1;
    }
    byId("recording").addEventListener("change", (event) => {
      const { from, to } = recordings[event.target.value] ?? { from: 0, to: scene.rows };
      this.#show(from, to - from);
    });
    const length = () => scene.view.to - scene.view.from;
    const moves = {
      earlier: () => this.#show(scene.view.from - length() / 2, length()),
      later: () => this.#show(scene.view.from + length() / 2, length()),
      in: () => this.#zoom(0.5, 0.5),
      out: () => this.#zoom(2, 0.5),
      reset: () => this.#show(0, scene.rows),
    };
    Object.entries(moves).forEach(([id, move]) => byId(id).addEventListener("click", move));
    for (const link of document.querySelectorAll("a[data-from]")) {
      link.addEventListener("click", () => {
        const [from, to] = [Number(link.dataset.from), Number(link.dataset.to)];
        const margin = Math.max(EVENT_MARGIN, (to - from) / 2);
        this.#show(from - margin, to - from + 2 * margin);
        this.#mark({ from, to });
      });
    }
  }

  get #isLabelling() {
    return byId("tools").querySelector(":checked").value === "label";
  }

  #zoom(factor, share) {
    const { from, to } = this.scene.view;
    this.#show(from + share * (1 - factor) * (to - from), factor * (to - from));
  }

  #show(start, wanted) {
    const { scene } = this;
    const length = Math.min(scene.rows, Math.max(FEWEST_POINTS * scene.bucket, Math.round(wanted)));
    const from = clamp(Math.round(start + (wanted - length) / 2), 0, scene.rows - length);
    scene.view = { from, to: from + length };
    this.#update();
  }

  #update() {
    const { data, scene } = this;
    const { view, axis } = scene;
    scene.ticks = axis.ticks(view, scene.width - 80);
    this.lanes.forEach((lane) => lane.update());
    this.labelling.update();
    byId("stretch").hidden = !this.#isLabelling;
    byId("hint").textContent = HINTS[this.#isLabelling ? "label" : "zoom"];
    const first = axis.recordingAt(view.from);
    byId("recording").value = view.to - view.from === scene.rows ? "" : first.from === view.from && first.to === view.to ? first.index : "zoomed";
    byId("meaning").textContent = scene.kind ? `Showing: ${scene.kind}. ${data.meanings[scene.kind]}` : "Every run diverges.";
    byId("resolution").textContent = [
      scene.bucket > 1 && `Signals are kept as the least and greatest value of every ${scene.bucket} rows, so zooming in shows these buckets, not single rows.`,
      data.stride > 1 && `The interval's width is renewed every ${data.stride} rows of a mode.`,
    ].filter(Boolean).join(" ");
    this.#markChosen();
    this.#hover(null);
  }

  #markChosen() {
    this.#mark(this.#isLabelling ? this.labelling.range : null);
  }

  #mark(range) {
    const { view } = this.scene;
    for (const { chart } of this.lanes) {
      const [left, right] = range ? [range.from, range.to].map((row) => chart.valToPos(clamp(row, view.from, view.to), "x")) : [0, 0];
      chart.setSelect({ left, width: right - left, top: 0, height: range ? chart.bbox.height / uPlot.pxRatio : 0 }, false);
    }
  }

  #hover(row) {
    const { axis, view, bucket } = this.scene;
    for (const lane of this.lanes) {
      lane.chart.setCursor({ left: row === null ? -10 : lane.chart.valToPos(row + 0.5, "x"), top: 0 }, false);
      lane.readout.textContent = row === null ? "" : lane.describe(row);
    }
    const shown = counted(view.to - view.from, "row") + (bucket > 1 ? ` in buckets of ${bucket}` : "");
    byId("place").textContent = row === null ? shown : axis.describe(row);
  }
}
