// Unpacks what Buckets and Strip packed. Rows count over all recordings, and a range excludes its end.

const BLOCK = 256;
const MISSING = 0xffff;

function bytesOf(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

function unpackValues(text) {
  const view = new DataView(bytesOf(text).buffer);
  const blocks = Math.ceil(view.byteLength / (10 + 2 * BLOCK));
  return Float64Array.from({ length: (view.byteLength - 10 * blocks) / 2 }, (_, index) => {
    const block = Math.floor(index / BLOCK) * (10 + 2 * BLOCK);
    const code = view.getUint16(block + 10 + 2 * (index % BLOCK));
    return code === MISSING ? NaN : (view.getFloat64(block) + code) / 10 ** -view.getInt16(block + 8);
  });
}

/** The least and the greatest value of each bucket. */
export function unpackSignal(texts) {
  const [low, high = low] = texts.map(unpackValues);
  return { low, high };
}

export function unpackCounts(text) {
  const counts = [];
  let count = 0;
  let weight = 1;
  for (const byte of bytesOf(text)) {
    count += (byte & 0x7f) * weight;
    weight *= 0x80;
    if (byte < 0x80) {
      counts.push(count);
      count = 0;
      weight = 1;
    }
  }
  return counts;
}

/** A track for each mode that occurs, with its stretches in order. */
export function unpackTracks(strip) {
  const tracks = strip.stretches.map((text, mode) => {
    const counts = unpackCounts(text);
    const stretches = [];
    for (let at = 0, to = 0; at < counts.length; at += 2) {
      const from = to + counts[at];
      to = from + counts[at + 1];
      stretches.push({ from, to });
    }
    return { name: strip.names[mode], shade: mode, stretches };
  });
  return tracks.filter((track) => track.stretches.length > 0);
}

/** Bisection for a test that stays true once it is; `to` if it never is. */
export function firstWhere(from, to, test) {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Those of some ordered stretches that reach into a range. */
export function overlapping(stretches, { from, to }) {
  const first = firstWhere(0, stretches.length, (at) => stretches[at].to > from);
  return stretches.slice(first, firstWhere(first, stretches.length, (at) => stretches[at].from >= to));
}

/** The number of rows that lie in both of two lists of ordered stretches. */
export function sharedRows(first, second) {
  let rows = 0;
  for (const one of first) {
    for (const other of overlapping(second, one)) rows += Math.min(one.to, other.to) - Math.max(one.from, other.from);
  }
  return rows;
}

/** The least and the greatest of a signal's buckets in a range; infinite if none has a value. */
export function extremes({ low, high }, from = 0, to = low.length) {
  let least = Infinity;
  let most = -Infinity;
  for (let at = from; at < to; at++) {
    if (low[at] < least) least = low[at];
    if (high[at] > most) most = high[at];
  }
  return [least, most];
}
