// Shows the view that the address names.

import { address, endTyping, onAddressChange, rememberTyped } from "../../web/shared/address.js";
import { fill, having, make } from "../../web/shared/dom.js";
import { headwords, warmUps } from "./language/dictionary.js";
import { entryView } from "./views/entry.js";
import { anchor, figure, icon, keyboard, say, wordField } from "./views/parts.js";
import { practiceView } from "./views/practice.js";
import { readerView } from "./views/reader.js";
import { homeView, letterView, resultsView } from "./views/search.js";

const LENS = "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.2 15.2L20 20";
const BOOK = "M12 6.5C10 5 7 4.5 3.5 5v13c3.5-.5 6.5 0 8.5 1.5c2-1.5 5-2 8.5-1.5V5C17 4.5 14 5 12 6.5v13";
const PENCIL = "M4 20l1-4.5L16.5 4L20 7.5L8.5 19zM14 6.5l3.5 3.5";

const main = document.querySelector("main");
const hero = document.getElementById("hero");
const searchField = having({ type: "search", enterkeyhint: "search" }, wordField("input", say("Search")));
const announcement = having({ role: "status" }, make("p.unseen"));
const welcome = make("div.welcome", make("h1", make("bdi", PUBLISHED.title)),
  make("p", headwords.glossedRows.length ? say("Type a word in any of its forms, or its meaning.") : say("Type a word in any of its forms.")));
const tabs = {
  search: anchor("a", {}, icon(LENS), say("Search")),
  reader: anchor("a", { reader: "" }, icon(BOOK), say("Read")),
  practice: anchor("a", { practice: "" }, icon(PENCIL), say("Practise")),
};

/** @returns {{name: string, title: any, view: any, summary?: string}} */
function viewOf(state) {
  if (state.has("reader")) return { name: "reader", title: say("Read"), view: readerView(state.get("reader"), state.get("word")) };
  if (state.has("practice")) return { name: "practice", title: say("Practise"), view: practiceView(state.get("practice"), state.get("features")) };
  const [entry, letter, query] = ["entry", "letter", "search"].map((name) => state.get(name)?.normalize("NFC"));
  if (entry) return { name: "entry", title: entry, view: entryView(entry, state.get("form"), state.has("all")) };
  if (letter) return { name: "letter", title: letter, view: letterView(letter, Math.max(1, Math.floor(Number(state.get("page"))) || 1)) };
  if (query?.trim()) return { name: "results", title: query, ...resultsView(query) };
  return { name: "home", title: "", view: homeView() };
}

function show(state) {
  const { name, title, view, summary = "" } = viewOf(state);
  const tab = name in tabs ? name : "search";
  fill(main, view);
  fill(announcement, summary);
  document.body.dataset.view = name;
  document.title = [title.textContent ?? title, PUBLISHED.title].filter(Boolean).join(" – ");
  hero.hidden = tab !== "search";
  for (const [each, element] of Object.entries(tabs)) element.setAttribute("aria-current", each === tab ? "page" : "false");
}

function showAddress() {
  searchField.value = address().get("search") ?? address().get("form") ?? "";
  show(address());
}

function searchForm() {
  searchField.placeholder = say("Search").textContent;
  const made = having({ role: "search" }, make("form", make("div.box", icon(LENS), searchField), keyboard(searchField), announcement));
  searchField.addEventListener("input", () => {
    rememberTyped({ search: searchField.value }, "search");
    show(new URLSearchParams({ search: searchField.value }));
  });
  made.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!address().has("search")) searchField.dispatchEvent(new Event("input"));
    endTyping();
    main.querySelector("a")?.focus(); // which also puts a phone's keyboard away
  });
  return made;
}

/** Neither works from a disk, where neither is needed. */
function offerOffline() {
  if (!location.protocol.startsWith("http")) return;
  document.head.append(having({ rel: "manifest", href: document.currentScript.dataset.manifest }, make("link")));
  navigator.serviceWorker?.register("offline.js").catch(() => {}); // a browser may forbid it
}

function whenIdle(tasks) {
  const [task, ...later] = tasks;
  if (!task) return;
  (window.requestIdleCallback ?? setTimeout)(() => {
    task();
    whenIdle(later);
  });
}

fill(document.querySelector("nav"), Object.values(tabs));
fill(hero, welcome, searchForm());
fill(document.querySelector("footer"), make("p", say("Dictionary"), " · ", say("Words: {count}", { count: figure(headwords.lemmas.length) })),
  make("p", say("Made with morphc")));
showAddress();
offerOffline();
whenIdle(warmUps());

// A link leads to the top of its view. After Back, the browser returns to where it was.
document.addEventListener("click", (event) => {
  const isPlain = !(event.ctrlKey || event.metaKey || event.shiftKey);
  if (isPlain && event.target instanceof Element && event.target.closest("a[href]")) addEventListener("hashchange", () => scrollTo(0, 0), { once: true });
});
onAddressChange(() => {
  showAddress();
  (main.querySelector("h1") ?? (document.body.dataset.view === "home" ? searchField : main.querySelector("a")))?.focus({ preventScroll: true });
});
if (document.body.dataset.view === "home") searchField.focus();
