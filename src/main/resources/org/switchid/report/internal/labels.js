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
  #modes;
  #edits;
  #storageKey;
  #originModes;
  #downloaded = "";
  #refused = false;

  /** Edits are stored under the data's hash, which covers its known labels, so a later round starts from its own. */
  constructor(tracks, axis, hash, modes, originModes = []) {
    this.#modes = modes;
    this.#originModes = originModes.map(nameKey);
    this.#axis = axis;
    this.#known = tracks
      .flatMap(({ name, stretches }) => stretches.flatMap((one) => overlapping(axis.recordings, one)
        .map((recording) => ({ from: Math.max(one.from, recording.from), to: Math.min(one.to, recording.to), name }))))
      .sort((first, second) => first.from - second.from);
    this.#storageKey = `switchid labels ${hash}`;
    this.#edits = [];
    this.reload();
    this.restored = this.edited;
  }

  /** Takes the edits as the browser holds them, with those of any other tab. */
  reload() {
    try {
      const stored = localStorage.getItem(this.#storageKey);
      if (stored !== null && !this.#refused) this.#edits = JSON.parse(stored);
      this.#downloaded = localStorage.getItem(`${this.#storageKey} downloaded`) ?? this.#downloaded;
    } catch {
      // Where storage is refused, this tab's own edits stand.
    }
    this.#replay();
  }

  get unsaved() {
    return this.edited && JSON.stringify(this.#edits) !== this.#downloaded;
  }

  noteDownload() {
    this.#downloaded = JSON.stringify(this.#edits);
    this.#keep(`${this.#storageKey} downloaded`, this.#downloaded);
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
    this.reload();
    // The page shows a number as "mode 3", so that means the same.
    const plain = name.trim().replace(/^mode\s*(?=\d+$)/i, "");
    const edit = { from, to, name: this.names.find((known) => [name, plain].map(nameKey).includes(nameKey(known))) ?? plain };
    this.#edits.push(edit);
    this.stretches = painted(this.stretches, edit, this.#axis);
    this.#store();
  }

  undo() {
    this.reload();
    this.#edits.pop();
    this.#replay();
    this.#store();
  }

  #replay() {
    this.stretches = this.#edits.reduce((stretches, edit) => painted(stretches, edit, this.#axis), this.#known);
  }

  #store() {
    this.restored = false;
    this.#keep(this.#storageKey, JSON.stringify(this.#edits));
  }

  #keep(key, text) {
    try {
      localStorage.setItem(key, text);
    } catch {
      // The warning on leaving the page remains.
      this.#refused = true;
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
    const numbers = new Map(names.filter((name) => this.#isNumber(name)).map((name) => [name, Number(name)]));
    let free = 0;
    for (const word of names.filter((name) => !numbers.has(name))) {
      while ([...numbers.values()].includes(free)) free++;
      numbers.set(word, free++);
    }
    return numbers;
  }

  /** Numbers that would need more modes than the model has, and than there are names, are words: "1" to "6" are six modes. */
  #isNumber(name) {
    const { names } = this;
    return isModeNumber(name) && names.filter(isModeNumber).every((one) => Number(one) < Math.max(names.length, this.#modes));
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
      const word = !isModeNumber(name) ? name : this.suitOrigin || this.#isNumber(name) ? "" : `label ${name}`;
      return [recording.index, from - recording.from, to - 1 - recording.from, ...mode, word && csvCell(word)];
    });
    return [`recording,start_row,end_row,${numbered ? "mode," : ""}name`, ...lines.map((cells) => cells.join(",")), ""].join("\n");
  }
}
