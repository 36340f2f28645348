// What publisher.py writes into words.js, which is loaded before the page's code.

interface PublishedTag {
  tag: string;
  /** In plain words; empty if the tag is not shown. */
  name: string;
  /** Shared by the tags of which a form has one at most. */
  slot: string;
  category: "" | "part" | "number" | "person" | "case" | "gender" | "gloss";
  /** Whose feature it is, such as "subject". */
  holder: string;
  /** Its forms are left out of a paradigm. */
  isAside: boolean;
  /** It is an unmarked value, such as the indicative, whose forms come first. */
  isBasic: boolean;
}

declare const PUBLISHED: {
  title: string;
  language: string;
  direction: "ltr" | "rtl";
  keys: { special: string[]; others: string[] };
  phrases: [string, string][];
  /** In the order of a table. */
  tags: PublishedTag[];
  /** A line for each: its lemma, the numbers of its tags, and its gloss, with tabs between. */
  senses: string;
  /** In base 64. */
  fst: string;
};
