// A sentence, with each word's morphs and their glosses under it.

import { button, form, make } from "./dom.js";
import { exportsView } from "./exports.js";

export function glossView({ words, exports }, showWord) {
  const line = make("div.interlinear", words.map(({ word, written, glosses }) => make("div",
    button(() => showWord(word), form(written)), glosses.map(reading))));
  // Words go the way of their script; `dir="auto"` would not look inside them.
  line.dir = document.getElementById("text").matches(":dir(rtl)") ? "rtl" : "ltr";
  return [line, exportsView(exports)];
}

function reading({ analysis, segmented, gloss }) {
  const shown = make(analysis ? "div.reading" : "div.reading.unknown",
    make("div.segmented", form(segmented)), make("div.glossed", make("bdi", gloss)));
  return Object.assign(shown, { title: analysis ?? "No analysis" });
}
