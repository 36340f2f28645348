// An answer in the formats that go into a paper or a spreadsheet.

import { button, fill, make } from "../shared/dom.js";

const NAMES = { markdown: "Markdown", csv: "CSV", tsv: "TSV", html: "HTML", latex: "LaTeX" };

export function exportsView(exports) {
  const shown = make("div");
  const outcome = Object.assign(make("span"), { ariaLive: "polite" });
  const copy = async (kind) => {
    const name = NAMES[kind] ?? kind;
    const box = Object.assign(make("textarea"), { value: exports[kind], readOnly: true, rows: 8 });
    box.ariaLabel = `As ${name}`;
    fill(shown, box);
    box.focus();
    box.select();
    const isCopied = await navigator.clipboard.writeText(exports[kind]).then(() => true, () => false);
    fill(outcome, isCopied ? `Copied as ${name}.` : "The browser refused to copy. The text is selected below.");
  };
  const choices = Object.keys(exports).map((kind) => button(() => copy(kind), NAMES[kind] ?? kind));
  return make("div.exports", make("p.note", "Copy as ", choices, " ", outcome), shown);
}
