"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

function fadeUnpicked() {
  const picked = new Set(all("nav [aria-pressed=true]").map(button => button.value));
  for (const element of all("[data-setting]")) {
    element.classList.toggle("faded", picked.size > 0 && !picked.has(element.dataset.setting));
  }
}

function sortBy(header) {
  const table = header.closest("table");
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of all("th", table)) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");

  const compare = header.classList.contains("number")
    ? (a, b) => parseFloat(a) - parseFloat(b)
    : new Intl.Collator(undefined, { numeric: true }).compare;
  const rows = all("tbody tr", table).map(row => ({ row, text: row.cells[header.cellIndex].textContent }));
  // Empty cells go last in both directions.
  rows.sort((a, b) => (a.text && b.text ? direction * compare(a.text, b.text) : !a.text - !b.text));
  for (const { row } of rows) table.tBodies[0].append(row);
}

function placeDots(select) {
  const axis = select.name;
  for (const name of all(`#scatter [data-name=${axis}]`)) name.textContent = select.value;
  for (const dot of all("#scatter circle")) {
    dot.setAttribute(`c${axis}`, dot.dataset[axis].split(" ")[select.selectedIndex]);
  }
}

function filterRuns(query) {
  const words = query.toLowerCase().split(/\s+/);
  for (const row of all("#runs tbody tr")) {
    const text = [...row.cells].map(cell => cell.textContent).join(" ").toLowerCase();
    row.hidden = !words.every(word => text.includes(word));
  }
}

for (const button of all("nav button")) {
  button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", button.getAttribute("aria-pressed") !== "true");
    fadeUnpicked();
  });
}
for (const header of all("th")) header.addEventListener("click", () => sortBy(header));
for (const select of all("#scatter select")) {
  select.addEventListener("change", () => placeDots(select));
  // A browser may restore an earlier choice when the page is reloaded.
  window.addEventListener("pageshow", () => placeDots(select));
}
document.querySelector("#runs input").addEventListener("input", event => filterRuns(event.target.value));
