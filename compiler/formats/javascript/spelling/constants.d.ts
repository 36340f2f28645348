// What constants.py writes before the runtime: the numbers of each Python module, and two tables.

declare const SPELLING: {
  error_model: Record<string, number>;
  misspellings: Record<string, number>;
  ranking: Record<string, number>;
  slips: Record<string, number>;
  speller: Record<string, number>;
  /** Letters that are typed for others where a keyboard lacks those. */
  standIns: Record<string, string>;
  /** Letters with a stroke or a hook, and the same without. */
  hooked: string;
  unhooked: string;
};
