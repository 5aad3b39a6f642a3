// Searches `names`, from names.js. Each of its rows is [name, module, declaration, summary, address].
"use strict";

const mostResults = 100;
// These ids have a hyphen, so that no entry can have the same one.
const [input, results, page] = ["doc-search", "doc-results", "doc-page"].map((id) => document.getElementById(id));

// How well a row matches: 0 is best, and -1 is no match.
function rank([name, module, declaration, summary], query) {
  const wanted = query.toLowerCase();
  const own = name.toLowerCase();
  const qualified = `.${module}.${own}`.toLowerCase();
  const text = `${declaration} ${summary}`.toLowerCase();
  return [
    name === query || `(${name})` === query,
    own === wanted || qualified.endsWith(`.${wanted}`),
    own.startsWith(wanted) || (wanted.includes(".") && qualified.includes(`.${wanted}`)),
    own.includes(wanted),
    declaration.includes(query),
    wanted.split(/\s+/).every((word) => text.includes(word)),
  ].indexOf(true);
}

// Strings among the children become text, never markup.
function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

function result([, module, declaration, summary, address]) {
  const words = summary.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part));
  const heading = element("div", "declaration", element("code", "", declaration), element("small", "", module));
  return Object.assign(element("a", "result", heading, element("p", "about", ...words)), { href: address });
}

function search() {
  const query = input.value.trim();
  page.hidden = query !== "";
  results.hidden = query === "";
  if (results.hidden) return;
  const found = names.map((row) => ({ row, rank: rank(row, query) })).filter((match) => match.rank >= 0);
  found.sort((a, b) => a.rank - b.rank);
  const count = found.length > mostResults ? `The first ${mostResults} of ${found.length}` : found.length || "No";
  const heading = element("h1", "", `${count} ${found.length === 1 ? "result" : "results"}`);
  results.replaceChildren(heading, ...found.slice(0, mostResults).map((match) => result(match.row)));
  scrollTo(0, 0);
}

function clear() {
  input.value = "";
  search();
}

function move(step) {
  const stops = [input, ...results.querySelectorAll("a")];
  stops[stops.indexOf(document.activeElement) + step]?.focus();
}

document.addEventListener("keydown", (event) => {
  const typing = document.activeElement === input;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "/" && !typing) input.focus();
  else if (event.key === "Escape") clear();
  else if (results.hidden) return;
  else if (event.key === "Enter" && typing) results.querySelector("a")?.click();
  else if (event.key === "ArrowDown") move(1);
  else if (event.key === "ArrowUp") move(-1);
  else return;
  event.preventDefault();
});

// A result may be on this very page, which must show again before the browser can scroll to it.
results.addEventListener("click", (event) => {
  if (event.target.closest("a") && !event.ctrlKey && !event.metaKey) clear();
});
input.addEventListener("input", search);
input.hidden = false;
input.value = new URLSearchParams(location.search).get("q") ?? "";
search();
