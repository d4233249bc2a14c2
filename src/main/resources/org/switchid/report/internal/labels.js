// The labelled stretches: the known ones under the reader's edits, and the file that --labels reads.
import { overlapping } from "./data.js";

const MOST_MODES = 256;

/** As the file's reader compares names. */
const nameKey = (name) => name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
const isModeNumber = (name) => /^(0|[1-9]\d*)$/.test(name) && Number(name) < MOST_MODES;

/** The apostrophe keeps a spreadsheet from running a name as a formula, and the file's reader takes it off. */
const csvCell = (text) => `"${(/^[=+\-@]/.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`;

/** An edit without a name erases. Whatever lay under it is cut away, so stretches never overlap. */
function painted(stretches, edit, axis) {
  const before = stretches.filter((one) => one.from < edit.from).map((one) => ({ ...one, to: Math.min(one.to, edit.from) }));
  const after = stretches.filter((one) => one.to > edit.to).map((one) => ({ ...one, from: Math.max(one.from, edit.to) }));
  if (!edit.name) return before.concat(after);
  const joins = (left, right) => left?.name === right?.name && left.to === right.from && axis.recordingAt(right.from).from !== right.from;
  const from = joins(before.at(-1), edit) ? before.pop().from : edit.from;
  const to = joins(edit, after[0]) ? after.shift().to : edit.to;
  return before.concat({ from, to, name: edit.name }, after);
}

export class Labels {
  #axis;
  #known;
  #edits;
  #storageKey;
  #originModes;

  /** Edits are stored under the data's hash, which covers its known labels, so a later round starts from its own. */
  constructor(tracks, axis, hash, originModes = []) {
    this.#originModes = originModes.map(nameKey);
    this.#axis = axis;
    this.#known = tracks
      .flatMap(({ name, stretches }) => stretches.flatMap((one) => overlapping(axis.recordings, one)
        .map((recording) => ({ from: Math.max(one.from, recording.from), to: Math.min(one.to, recording.to), name }))))
      .sort((first, second) => first.from - second.from);
    this.#storageKey = `switchid labels ${hash}`;
    try {
      this.#edits = JSON.parse(localStorage.getItem(this.#storageKey)) ?? [];
    } catch {
      this.#edits = [];
    }
    this.restored = this.edited;
    this.unsaved = false;
    this.#replay();
  }

  get edited() {
    return this.#edits.length > 0;
  }

  get names() {
    return [...new Set(this.stretches.map((one) => one.name))].sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
  }

  /** Why the file's reader would not take this name; empty if it would. */
  objection(name) {
    if (/^(|-?nan|na|#?n\/a|null)$/.test(nameKey(name))) return "This would be read as a missing value. Choose another name.";
    return /\p{Cc}/u.test(name) ? "A name cannot hold control characters." : "";
  }

  paint({ from, to }, name = "") {
    const edit = { from, to, name: this.names.find((known) => nameKey(known) === nameKey(name)) ?? name.trim() };
    this.#edits.push(edit);
    this.stretches = painted(this.stretches, edit, this.#axis);
    this.#store();
  }

  undo() {
    this.#edits.pop();
    this.#replay();
    this.#store();
  }

  #replay() {
    this.stretches = this.#edits.reduce((stretches, edit) => painted(stretches, edit, this.#axis), this.#known);
  }

  #store() {
    this.unsaved = this.edited;
    this.restored = false;
    try {
      localStorage.setItem(this.#storageKey, JSON.stringify(this.#edits));
    } catch {
      // Where storage is refused, the warning on leaving the page remains.
    }
  }

  /** A name's mode in the saved model that the fit went on from, or -1. */
  #originMode(name) {
    return isModeNumber(name) && Number(name) < this.#originModes.length ? Number(name) : this.#originModes.indexOf(nameKey(name));
  }

  /** Whether a fit with these labels can go on from that model. */
  get suitOrigin() {
    return this.#originModes.length > 0 && this.names.every((name) => this.#originMode(name) >= 0);
  }

  /** Each name's mode: that of the saved model, if all have one. Else a number is its own, and words take the lowest that are free. */
  #numbering() {
    const { names } = this;
    if (this.suitOrigin) return new Map(names.map((name) => [name, this.#originMode(name)]));
    const numbers = new Map(names.filter(isModeNumber).map((name) => [name, Number(name)]));
    let free = 0;
    for (const word of names.filter((name) => !isModeNumber(name))) {
      while (names.includes(String(free))) free++;
      numbers.set(word, free++);
    }
    return numbers;
  }

  get modesNeeded() {
    return 1 + Math.max(-1, ...this.#numbering().values());
  }

  /** Words alone go without numbers, unless they are the modes of a saved model. */
  csv() {
    const numbers = this.#numbering();
    const numbered = this.suitOrigin || this.names.some(isModeNumber);
    const lines = this.stretches.map(({ from, to, name }) => {
      const recording = this.#axis.recordingAt(from);
      const mode = numbered ? [numbers.get(name)] : [];
      return [recording.index, from - recording.from, to - 1 - recording.from, ...mode, isModeNumber(name) ? "" : csvCell(name)];
    });
    return [`recording,start_row,end_row,${numbered ? "mode," : ""}name`, ...lines.map((cells) => cells.join(",")), ""].join("\n");
  }
}
