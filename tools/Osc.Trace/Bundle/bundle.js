"use strict";
const search = document.getElementById("search");
const gapsOnly = document.getElementById("gaps-only");
const items = [...document.querySelectorAll(".item")].map(node => ({ node, text: wordsOf(node) }));

// Cells and list items have no space between them in textContent.
function wordsOf(node) {
  const walker = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
  const parts = [];
  while (walker.nextNode()) parts.push(walker.currentNode.data);
  return parts.join(" ").toLowerCase();
}

// A word that ends in a digit matches no longer number, so that OSC-1 does not find OSC-17.
function matcher(word) {
  return new RegExp(word.replace(/[^\w]/g, "\\$&") + (/\d$/.test(word) ? "(?!\\d)" : ""));
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean).map(matcher);
  const active = words.length > 0 || gapsOnly.checked;
  for (const { node, text } of items) {
    node.hidden = (gapsOnly.checked && !node.classList.contains("has-gap")) || !words.every(word => word.test(text));
  }
  for (const section of document.querySelectorAll("section")) {
    section.hidden = active && !section.querySelector(".item:not([hidden])") && !(section.id === "summary" && words.length === 0);
    document.querySelector(`nav a[href="#${section.id}"]`).classList.toggle("empty", section.hidden);
  }
  document.getElementById("matches").value = active ? `${items.filter(item => !item.node.hidden).length} of ${items.length} shown` : "";

  // On paper there is no search box to show that something is left out.
  const notice = document.getElementById("filtered");
  notice.hidden = !active;
  const limits = [gapsOnly.checked && "gaps only", words.length > 0 && `search for "${search.value}"`];
  notice.textContent = `This is an extract: ${limits.filter(Boolean).join(", ")}.`;
}

// A link always arrives, even at something that the filter hides.
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (!target) return;
  if (target.closest("[hidden]")) {
    search.value = "";
    gapsOnly.checked = false;
    filter();
  }
  if (target.matches("tr")) target.querySelector("details").open = true;
  target.scrollIntoView();
}

for (const control of [search, gapsOnly]) control.addEventListener("input", () => { filter(); scrollTo(0, 0); });
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", event => { if (event.target.hash && event.target.hash === location.hash) reveal(location.hash); });
addEventListener("keydown", event => {
  if (event.key === "/" && event.target !== search) {
    event.preventDefault();
    search.focus();
  }
});

// On a narrow screen a row is a stack of cells, and each names its column.
for (const table of document.querySelectorAll("table")) {
  const labels = [...table.querySelectorAll("th")].map(head => head.textContent);
  for (const cell of table.querySelectorAll("td")) cell.dataset.label = labels[cell.cellIndex];
}

let closed = [];
addEventListener("beforeprint", () => {
  closed = [...document.querySelectorAll("#requirements details:not([open])")];
  for (const details of closed) details.open = true;
});
addEventListener("afterprint", () => { for (const details of closed) details.open = false; });
filter();
reveal(location.hash);
