// The text of a note in Markdown. A plain text area takes the typing, and a copy behind it shows line numbers and faults.
import { $ } from "./server.js";

const area = $("#text");
let marks = [];

export const isThere = area !== null;

export function onEdit(report) {
  area.addEventListener("input", () => {
    mirror();
    report({ action: "rewrite", path: ["text"], value: area.value }, false);
  });
}

export function show(text) {
  if (area.value === text) return;
  const caret = area.value ? area.selectionStart : 0;
  area.value = text;
  area.setSelectionRange(caret, caret);
  mirror();
}

export function showFaults(found = []) {
  if (!found.length && !marks.length) return;
  marks = found;
  area.ariaInvalid = marks.length > 0;
  mirror();
}

export function goTo({ line, column }) {
  const place = area.value.split("\n").slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  area.focus({ preventScroll: true });
  area.setSelectionRange(place, place);
  $("#lines").children[line - 1]?.scrollIntoView({ block: "center" });
}

function mirror() {
  const rows = $("#lines");
  const texts = area.value.split("\n");
  while (rows.children.length > texts.length) rows.lastChild.remove();
  let isInBlock = false;
  texts.forEach((text, index) => {
    const row = rows.children[index] ?? rows.appendChild(document.createElement("div"));
    const isFence = /^\s*(```|~~~)/.test(text);
    const own = marks.filter((mark) => mark.line === index + 1);
    const kind = own.length ? "faulty" : isInBlock || isFence ? "calc" : "";
    if (isFence) isInBlock = !isInBlock;
    const state = JSON.stringify([text, kind, own]);
    if (row.state === state) return;
    Object.assign(row, { state, className: kind, textContent: text || " " });
    if (own.length) markUp(row, text, own);
  });
}

function markUp(row, text, own) {
  const start = own[0].column - 1;
  const length = text.slice(start).match(/^[\p{L}\p{N}_]+|^.?/u)[0].length;
  const word = Object.assign(document.createElement("mark"), { textContent: text.slice(start, start + length) });
  const message = Object.assign(document.createElement("aside"), { textContent: own[0].message.split("\n")[0] });
  row.replaceChildren(text.slice(0, start), word, text.slice(start + length) || (text ? "" : " "), message);
}
