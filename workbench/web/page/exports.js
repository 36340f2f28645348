// An answer in the formats that go into a paper or a spreadsheet.

import { button, fill, make } from "./dom.js";

const NAMES = { markdown: "Markdown", csv: "CSV", tsv: "TSV", html: "HTML", latex: "LaTeX" };

export function exportsView(exports) {
  const shown = make("div");
  const show = (kind) => {
    const box = Object.assign(make("textarea"), { value: exports[kind], readOnly: true, rows: 8 });
    box.ariaLabel = `As ${NAMES[kind] ?? kind}`;
    fill(shown, box);
    box.focus();
    box.select();
  };
  const choices = Object.keys(exports).map((kind) => button(() => show(kind), NAMES[kind] ?? kind));
  return make("div.exports", make("p.note", "Copy as ", choices), shown);
}
