// The form that names a stretch, the list of labels, the download and the command to fit again.
import { button, byId, clamp, counted, element } from "./dom.js";
import { overlapping } from "./data.js";
import { modeText } from "./strips.js";

const MOST_LISTED = 100;
const MOST_BUTTONS = 12;

export class Labelling {
  /** `changed` is called after each edit, and `mark` with the rows that the form names, or null. */
  constructor(data, scene, labels, { changed, mark, show }) {
    Object.assign(this, { data, scene, labels, changed, mark, show });
    byId("stretch").addEventListener("submit", (event) => {
      event.preventDefault();
      this.#apply(byId("name").value);
    });
    byId("erase").addEventListener("click", () => this.#apply(null));
    byId("name").addEventListener("input", () => byId("name").setCustomValidity(""));
    for (const id of ["start", "end", "within"]) byId(id).addEventListener("input", () => mark(this.range));
    byId("undo").addEventListener("click", () => this.#edit(() => labels.undo()));
    byId("clear").addEventListener("click", () => this.#edit(() => labels.paint({ from: 0, to: scene.rows })));
    byId("download").textContent = `Download ${data.file}`;
    byId("download").addEventListener("click", () => this.#download());
    addEventListener("storage", () => this.#edit(() => labels.reload()));
    // The second click of a double one would fall on the line that has moved up.
    byId("label-list").addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);
    addEventListener("beforeunload", (event) => labels.unsaved && event.preventDefault());
  }

  /** The rows in the form, or null unless they are a stretch of its recording. */
  get range() {
    const recording = this.scene.axis.recordings[Number(byId("within").value)];
    const [start, end] = [byId("start"), byId("end")];
    start.max = end.max = recording.to - recording.from - 1;
    end.min = start.value || 0;
    if (!start.validity.valid || !end.validity.valid) return null;
    return { from: recording.from + start.valueAsNumber, to: recording.from + end.valueAsNumber + 1 };
  }

  /** Fills the form with the part of a range that lies in the recording of one of its rows. */
  choose({ from, to }, row, name) {
    const recording = this.scene.axis.recordingAt(row);
    byId("within").value = recording.index;
    byId("start").value = clamp(from, recording.from, recording.to) - recording.from;
    byId("end").value = clamp(to, recording.from, recording.to) - 1 - recording.from;
    if (name !== undefined) byId("name").value = name;
    byId("name").setCustomValidity("");
    byId("name").focus({ preventScroll: true });
    byId("name").select();
    this.mark(this.range);
  }

  /** A null name erases. */
  #apply(name) {
    const { range } = this;
    const objection = name === null ? "" : this.labels.objection(name);
    byId("name").setCustomValidity(objection);
    if (!range || objection) {
      byId("stretch").reportValidity();
      return;
    }
    byId("start").value = byId("end").value = "";
    this.mark(null);
    this.#edit(() => this.labels.paint(range, name ?? ""));
  }

  #edit(change) {
    change();
    this.changed();
  }

  #download() {
    const link = element("a");
    link.href = URL.createObjectURL(new Blob([this.labels.csv()], { type: "text/csv" }));
    link.download = this.data.file;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    this.labels.noteDownload();
  }

  update() {
    const { labels } = this;
    const { refit } = this.data;
    const { names, stretches } = labels;
    const any = stretches.length > 0;
    byId("label-count").textContent = any ? counted(stretches.length, "labelled stretch", "labelled stretches") : "No labels yet";
    byId("undo").disabled = !labels.edited;
    byId("clear").disabled = byId("download").disabled = byId("refit").hidden = !any;
    byId("names").replaceChildren(...names.map((name) => new Option(name, name)));
    byId("known-names").replaceChildren(...names.slice(0, MOST_BUTTONS).map((name) => button(modeText(name), () => this.#apply(name))));
    byId("refit-note").textContent = [
      `To fit again with these labels, download them. ${refit.note}`,
      refit.origin && !labels.suitOrigin && `It starts afresh, without the saved model of --from and its settings, since that has only the modes ${refit.origin.modes.join(", ")}.`,
    ].filter(Boolean).join(" ");
    const command = refit.text + (labels.suitOrigin ? refit.origin.option : "") + (labels.modesNeeded <= refit.mostModes ? refit.modesOption : "");
    // A line must not break between an option's dashes and its name.
    byId("command").replaceChildren(...command.split(/(--[\w-]+)/).map((part, at) => (at % 2 ? element("span", "", part) : part)));
    const listed = overlapping(stretches, this.scene.view);
    byId("label-list").replaceChildren(...listed.slice(0, MOST_LISTED).map((one) => this.#line(one)));
    byId("label-note").textContent = [
      !any && "Choose Label above, drag over a stretch whose mode you know, and name it. Three short stretches of each mode steer a whole fit.",
      labels.restored && "Your earlier edits were restored from this browser.",
      this.data.labels.grain > 1 && "The known labels have too many stretches for this page, so the file holds only new ones, and the command uses only those.",
      Math.min(MOST_LISTED, listed.length) < stretches.length && `The list shows those in view, up to ${MOST_LISTED}. The file holds all.`,
    ].filter(Boolean).join(" ");
  }

  #line(stretch) {
    const { axis } = this.scene;
    const recording = axis.recordingAt(stretch.from);
    const length = stretch.to - stretch.from;
    const where = [
      axis.recordings.length > 1 && recording.name,
      axis.time && `${axis.timeText(stretch.from)} to ${axis.timeText(stretch.to - 1)}`,
      `rows ${stretch.from - recording.from} to ${stretch.to - 1 - recording.from}`,
    ];
    return element("tr", "",
      element("td", "word", modeText(stretch.name)),
      element("td", "word", where.filter(Boolean).join(" \u00b7 ")),
      element("td", "", String(length)),
      element("td", "",
        button("Show", () => this.show(stretch.from - length, 3 * length)),
        button("Delete", () => this.#edit(() => this.labels.paint(stretch)))));
  }
}
