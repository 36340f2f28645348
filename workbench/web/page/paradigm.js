// A lemma's forms, in grids.

import { button, counted, form, make, mixed, note } from "./dom.js";

const MANY_FORMS = 200; // get a scroll bar, so that the picture stays within reach

export function paradigmView(answer, asked, showWord, showLemma) {
  if (!answer.count) {
    return [
      make("p.verdict.failed", form(asked), " has no forms."),
      answer.lemmas.length && make("p.note", "It is a form of ",
        answer.lemmas.map((lemma) => [button(() => showLemma(lemma), form(lemma)), " "])),
    ];
  }
  const forms = counted(answer.count, "form");
  return [
    make("p.verdict", form(asked), ` has ${answer.whole ? "" : "more than "}${forms}.`),
    !answer.whole && note("These are the shortest. To narrow them, type lemma[Tag, Tag]."),
    make(answer.count > MANY_FORMS ? "div.many" : "div",
      answer.grids.map((grid) => table(grid, answer.whole ? "–" : "…", showWord))),
  ];
}

function table({ title, columns, rows, cells }, gap, showWord) {
  const heading = (scope, tags) => Object.assign(make("th", mixed(tags.join(" "))), { scope });
  const choice = ({ word, analysis }) => Object.assign(
    button(() => showWord(word), form(word)), { title: analysis, tabIndex: -1 });
  const hasHeadings = rows[0].length > 0;
  const made = make("table",
    make("caption", mixed(title.join(" "))),
    columns[0].length && make("thead",
      make("tr", hasHeadings && make("td"), columns.map((tags) => heading("col", tags)))),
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
