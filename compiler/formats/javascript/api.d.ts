// The types of a morphology that morphc exported. Keep this file beside the module.

/** What the tags of a word's last structure show. It is empty where tags have no feature names. */
export interface Features {
  readonly [name: string]: string | Features;
}

/** One word with one analysis. */
export interface Result {
  readonly word: string;
  readonly analysis: string;
  readonly lemma: string;
  readonly tags: readonly string[];
  readonly features: Features;
  readonly weight: number;
  /** Always false: this runtime does not guess. */
  readonly guess: boolean;
}

/** A word that a misspelt one may stand for. */
export interface Suggestion {
  readonly word: string;
  /** What the edits between the two cost. */
  readonly distance: number;
  /** That of its lightest analysis. */
  readonly weight: number;
}

/** Features by name. A list of values means any one of them. */
export interface AskedFeatures {
  readonly [name: string]: string | number | readonly string[] | AskedFeatures;
}

/** Features by name, a list of tags, or text such as "num: Plu, First". */
export type Asked = AskedFeatures | readonly string[] | string;

export declare class Morphology {
  /** Reads the bytes of any `.fst`. Throws an Error if they are not one. */
  constructor(data: Uint8Array | ArrayBuffer);
  /** Is told when a limit cuts an answer, or features cannot be read. At first, `console.warn`. */
  onWarning: (message: string) => void;
  /** Every analysis of a word, by weight and then by text. */
  analyze(word: string): Result[];
  /** The words of an analysis, of `lemma[features]`, or of a lemma and some features. */
  generate(analysis: string, features?: Asked): Result[];
  /** The `n` words that were likeliest meant, best first. `n` is 5 unless given. */
  suggest(word: string, n?: number): Suggestion[];
}

declare const morphology: Morphology;
export default morphology;
