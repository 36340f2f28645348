// A compiled morphology, as users hold it. api.d.ts documents its methods.

import { Network } from "./network.js";
import { textReader } from "./product.js";
import { constraintsOf, paradigmReader, RequestError, splitOutsideParentheses } from "./request.js";
import { findAll, MOST_LETTERS, MOST_RESULTS } from "./search.js";
import { Speller } from "./spelling/speller.js";
import { cleaned, quoted } from "./text.js";
import { Walker } from "./walker.js";

/** @typedef {import("./api").Morphology} DeclaredMorphology */

/** @implements {DeclaredMorphology} */
export class Morphology {
  /** @param {Uint8Array | ArrayBuffer} data */
  constructor(data) {
    this.network = new Network(data instanceof Uint8Array ? data : new Uint8Array(data));
    this.analyzer = new Walker(this.network, false);
    this.generator = new Walker(this.network, true);
    /** @type {Speller | null} */
    this.madeSpeller = null;
    this.onWarning = (/** @type {string} */ message) => console.warn(message);
  }

  /** @param {string} word */
  analyze(word) {
    return this.lookUp(this.analyzer, cleaned(word));
  }

  /** @param {string} analysis @param {import("./api").Asked} [features] */
  generate(analysis, features) {
    const text = cleaned(analysis);
    if (features !== undefined && features !== null) return this.paradigm(text, text, features);
    let found = this.lookUp(this.generator, text);
    const bracket = text.indexOf("[");
    if (!found.length && bracket >= 0 && text.endsWith("]")) {
      found = this.paradigm(text, cleaned(text.slice(0, bracket)), text.slice(bracket));
    }
    if (found.length || !text.includes("(")) return found;
    // People make an analysis of UniMorph's GEN(INDF;PL) by replacing every semicolon.
    const respelt = splitOutsideParentheses(text, "+").map((part) => part.replace(/\+/g, ";")).join("+");
    return respelt === text ? found : this.lookUp(this.generator, respelt);
  }

  /** @param {string} word */
  suggest(word, n = 5) {
    if (!Number.isInteger(n) || n < 1) throw new RangeError("n must be a whole number, 1 or more");
    return this.speller().likeliest(cleaned(word), Math.min(n, MOST_RESULTS));
  }

  /**
   * It is made when first needed, which takes a pass over the whole network.
   * @returns {Speller}
   */
  speller() {
    const misspellings = this.network.sections.get("misspellings");
    return (this.madeSpeller ??= new Speller(this, misspellings ? new Morphology(misspellings) : null));
  }

  /** @param {Walker} walker @param {string} text */
  lookUp(walker, text) {
    if (text.length > MOST_LETTERS && [...text].length > MOST_LETTERS) {
      this.onWarning(`${quoted(text)} is longer than 100,000 letters, and was not looked up`);
      return [];
    }
    return walker.results(text) ?? findAll(this.network, textReader(walker, text), text, true, this.onWarning);
  }

  /** @param {string} asked For warnings. @param {string} lemma @param {import("./api").Asked} features */
  paradigm(asked, lemma, features) {
    const { alphabet } = this.network;
    try {
      const reader = paradigmReader(alphabet, lemma, constraintsOf(alphabet, features));
      return findAll(this.network, reader, asked, false, this.onWarning);
    } catch (error) {
      if (!(error instanceof RequestError)) throw error;
      this.onWarning(`${quoted(asked)}: ${error.message}`);
      return [];
    }
  }
}
