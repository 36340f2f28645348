// Making elements. Text only ever goes in as text nodes, so nothing in a grammar becomes markup.

const RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}";
const runsAcross = (gaps) => new RegExp(
  `([${RIGHT_TO_LEFT}](?:[${gaps}\u200c\u200d^]*[${RIGHT_TO_LEFT}]|\\p{M})*)`, "u");
const PHRASES = runsAcross(" ");
const WORDS = runsAcross("");

/** `make("p.note", child, …)`. A child is an element, text, a list of them, or nothing. */
export function make(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  return fill(element, children);
}

/** An element with these attributes. Those that are null or false are left off. */
export function having(attributes, element) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== false) element.setAttribute(name, value);
  }
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

/** A word of the language, running in its own direction. */
export function form(text, lang = "") {
  return Object.assign(make("bdi.form", text), { lang, translate: false });
}

/** A letter or a morph on its own. A mark that it begins with gets a dotted circle to sit on. */
export function seated(text) {
  return text.replace(/^(?=\p{M})/u, "◌");
}

/** Make many buttons one stop for the Tab key. The arrows move among them, by `isInColumn` if given. */
export function withArrowKeys(element, isInColumn = (_one, _other) => true) {
  const buttons = [...element.querySelectorAll("button")];
  buttons.forEach((each, at) => { each.tabIndex = at ? -1 : 0; });
  element.addEventListener("focusin", ({ target }) => {
    if (!buttons.includes(target)) return;
    element.querySelector('button[tabindex="0"]').tabIndex = -1;
    target.tabIndex = 0;
  });
  element.addEventListener("keydown", (event) => {
    const onward = getComputedStyle(element).direction === "rtl" ? -1 : 1;
    const step = { ArrowLeft: -onward, ArrowRight: onward, ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step || event.altKey || event.metaKey) return;
    event.preventDefault();
    const isVertical = event.key === "ArrowUp" || event.key === "ArrowDown";
    const line = buttons.filter((each) => !isVertical || isInColumn(each, event.target));
    line[line.indexOf(event.target) + step]?.focus();
  });
  return element;
}

/** A message or analysis. It reads left to right, whichever way its phrases run. */
export function mixed(text, runs = PHRASES) {
  return text.split(runs).map((part, at) => (at % 2 ? make("bdi", part) : part));
}

/** Text from a source, with each symbol in its place: a left context stays on the left. */
export function written(text) {
  return mixed(text, WORDS);
}

export function button(action, ...children) {
  return Object.assign(make("button", children), { type: "button", onclick: action });
}

export function note(text) {
  return make("p.note", mixed(text));
}

export function counted(count, noun, plural = `${noun}s`) {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}
