// A sentence, with each word's morphs under it, and each morph over its gloss.

import { button, form, make, seated } from "../shared/dom.js";
import { exportsView } from "./exports.js";

export function glossView({ words, forms, exports }, showWord) {
  const line = make("div.interlinear", words.map(({ word, written, glosses }, at) => make("div",
    button(() => showWord(forms[at] ?? word), form(written)), glosses.map(reading))));
  // Words and morphs go the way of their script; `dir="auto"` would not look inside them.
  line.dir = document.getElementById("text").matches(":dir(rtl)") ? "rtl" : "ltr";
  return [line, exportsView(exports)];
}

function reading({ analysis, morphs }) {
  const shown = make(analysis ? "div.reading" : "div.reading.unknown", morphs.map(({ boundary, written, gloss }) => (
    make("div.morph", make("div.segmented", boundary, form(seated(written))), make("div.glossed", boundary, make("bdi", gloss))))));
  return Object.assign(shown, { title: analysis ?? "No analysis" });
}
