// What the last compile said.

import { counted, fill, make, mixed, note, written } from "../shared/dom.js";

export function showState(text, kind) {
  Object.assign(document.getElementById("state"), { textContent: text, className: kind });
}

export function showStatus({ sources, compiling, names, errors, warnings }) {
  const files = sources.map((path) => path.split(/[\\/]/).pop()).join(", ");
  document.title = `${files} – morphc`;
  fill(document.getElementById("sources"), mixed(files));
  if (compiling) showState("Compiling…", "busy");
  else if (errors.count) showState(counted(errors.count, "error"), "failed");
  else showState("Up to date", "good");

  const meanwhile = names ? "The last good grammar is answering." : "Mend them and save.";
  fill(document.getElementById("errors"), errors.count
    && [make("h2", `The sources have errors. ${meanwhile}`), diagnostics(errors)]);
  const folded = document.getElementById("warnings");
  folded.hidden = !warnings.count;
  fill(folded.firstElementChild, counted(warnings.count, "warning"));
  fill(folded.lastElementChild, diagnostics(warnings));
}

function diagnostics({ count, shown }) {
  return [
    shown.map(({ place, message, line: [before, marked, after] }) => make("div.diagnostic",
      make("p", place && [make("span.place", mixed(place)), " "], mixed(message)),
      (before + marked + after).trim()
        && make("code", written(before), make("mark", written(marked || " ")), written(after)))),
    count > shown.length && note(`And ${count - shown.length} more.`),
  ];
}
