// The `.fst` file. morphc's docs/reference/file-format.md describes it.

import { Alphabet } from "./alphabet.js";

const MAGIC = [0x89, 0x4d, 0x46, 0x53, 0x54, 0x0d, 0x0a, 0x1a];
const NEWEST_VERSION = 3;
const HEADER_BYTES = 40;
const LONGEST_MATCH = 1;
const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** The checked contents of a file. State 0 is the start, and an arc's label is a pair of symbols. */
export class Network {
  /** @param {Uint8Array} data */
  constructor(data) {
    if (data.length < HEADER_BYTES || MAGIC.some((byte, at) => data[at] !== byte)) {
      throw new Error("this is not a morphology compiled by morphc");
    }
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    const [version, checksum, options, states, arcs, labels, symbolBytes, featureBytes] =
      Array.from({ length: 8 }, (_, index) => view.getUint32(MAGIC.length + 4 * index, true));
    if (version > NEWEST_VERSION) throw newerFile();
    if (!version || !states || checksum !== crc32(data.subarray(16))) throw damagedFile();

    let at = HEADER_BYTES;
    const take = (/** @type {number} */ count) => {
      if (at + count > data.length) throw damagedFile();
      return data.subarray(at, (at += count));
    };
    /** @type {(count: number, bound: number, largest?: number) => Int32Array} */
    const column = (count, bound, largest = bound - 1) => {
      const width = [0x100, 0x10000, 0x1000000, Infinity].findIndex((room) => bound < room) + 1;
      return numbersOf(view, at, take(count * width).length / width, width, largest);
    };
    this.longestMatch = Boolean(options & LONGEST_MATCH);
    this.alphabet = new Alphabet(spellingsOf(take(symbolBytes)), UTF8.decode(take(featureBytes)));
    const { texts, weights } = this.alphabet;
    /** Of each label. */
    this.uppers = column(labels, texts.length);
    this.lowers = column(labels, texts.length);
    this.weights = Float64Array.from(this.uppers, (upper, l) => weights[upper] || weights[this.lowers[l]]);
    this.stateCount = states;
    /** Twice each state's first arc, plus 1 if it is final. */
    this.states = column(states + 1, 2 * arcs + 1, 2 * arcs + 1);
    /** Of each arc. */
    this.labels = column(arcs, labels);
    this.targets = column(arcs, states);
    take(4);
    if (!isSorted(this.states)) throw damagedFile();

    /** @type {Map<string, Uint8Array>} */
    this.sections = new Map();
    const field = () => take(take(4).reduceRight((length, byte) => 256 * length + byte, 0));
    while (version > 2 && at < data.length) {
      const name = UTF8.decode(field());
      if (/^[A-Z]/.test(name)) throw newerFile(); // such a section changes what the network means
      this.sections.set(name, field());
    }
  }

  /**
   * Empty if there is no such section.
   * @param {string} name
   */
  sectionText(name) {
    return UTF8.decode(this.sections.get(name));
  }
}

function newerFile() {
  return new Error("this morphology is newer than the code that reads it; export it again");
}

function damagedFile() {
  return new Error("this morphology is damaged: it was cut short or altered");
}

/** @param {Uint8Array} bytes Symbols, each ended by FF. */
function spellingsOf(bytes) {
  const spellings = [];
  for (let begin = 0, end; (end = bytes.indexOf(0xff, begin)) >= 0; begin = end + 1) {
    spellings.push(UTF8.decode(bytes.subarray(begin, end)));
  }
  return spellings;
}

/** @param {DataView} view @param {number} at @param {number} count @param {number} width @param {number} largest */
function numbersOf(view, at, count, width, largest) {
  const numbers = new Int32Array(count);
  const mask = -1 >>> (32 - 8 * width);
  for (let index = 0; index < count; index++) {
    numbers[index] = view.getInt32(at + index * width, true) & mask;
    if (numbers[index] >>> 0 > largest) throw damagedFile();
  }
  return numbers;
}

/** @param {Int32Array} states */
function isSorted(states) {
  for (let state = 1; state < states.length; state++) if (states[state] >> 1 < states[state - 1] >> 1) return false;
  return true;
}

/** @param {Uint8Array} bytes */
function crc32(bytes) {
  const table = new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
    return value;
  });
  let sum = -1;
  for (let at = 0; at < bytes.length; at++) sum = (sum >>> 8) ^ table[(sum ^ bytes[at]) & 0xff];
  return ~sum >>> 0;
}
