// A lemma's forms, in grids.

import { button, counted, form, make, mixed, note } from "./dom.js";
import { exportsView } from "./exports.js";

const MANY_FORMS = 200; // get a scroll bar, so that the picture stays within reach

export function paradigmView(answer, asked, showWord, showLemma) {
  if (!answer.count) {
    const offer = (words, lemmas) => lemmas.length && make("p.note", words,
      lemmas.map((lemma) => [button(() => showLemma(lemma), form(lemma)), " "]));
    return [
      make("p.verdict.failed", form(asked), " has no forms."),
      offer("It is a form of ", answer.lemmas),
      offer("The nearest lemmas: ", answer.near),
    ];
  }
  const forms = counted(answer.count, "form");
  return [
    make("p.verdict", form(asked), ` has ${answer.whole ? "" : "more than "}${forms}.`),
    !answer.whole && note("It was cut: these are the simplest. For others, type lemma[Tag, Tag]."),
    make(answer.count > MANY_FORMS ? "div.many" : "div",
      answer.grids.map((grid) => table(grid, answer.whole ? "–" : "…", showWord))),
    exportsView(answer.exports),
  ];
}

function table({ title, down, columns, rows, cells }, gap, showWord) {
  const heading = (scope, tags) => Object.assign(make("th", mixed(tags.join(" "))), { scope });
  const choice = ({ word, analysis }) => Object.assign(
    button(() => showWord(word), form(word)), { title: analysis, tabIndex: -1 });
  const hasHeadings = rows.some((tags) => tags.length);
  const made = make("table",
    make("caption", mixed(title.join(" "))),
    columns.some((tags) => tags.length) && make("thead",
      make("tr", hasHeadings && make("td.corner", mixed(down.join(" "))),
        columns.map((tags) => heading("col", tags)))),
    make("tbody", rows.map((tags, at) => make("tr", hasHeadings && heading("row", tags),
      cells[at].map((cell) => make("td", cell.length ? cell.map(choice) : gap))))));
  // A grid is one stop for the Tab key; the arrows move within it.
  made.querySelector("button").tabIndex = 0;
  made.onkeydown = move;
  return make("div.grid", made);
}

function move(event) {
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (!step || event.altKey || event.metaKey) return;
  event.preventDefault();
  const from = event.target;
  const column = (choice) => choice.parentElement.cellIndex;
  const isVertical = event.key === "ArrowUp" || event.key === "ArrowDown";
  const line = [...event.currentTarget.querySelectorAll("button")]
    .filter((choice) => !isVertical || column(choice) === column(from));
  const to = line[line.indexOf(from) + step];
  if (to) {
    from.tabIndex = -1;
    to.tabIndex = 0;
    to.focus();
  }
}
