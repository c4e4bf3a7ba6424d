// The inputs: what is done in them becomes edits, and each fault is put beside its field.
import { words } from "./server.js";

const form = document.querySelector("#inputs");
const faults = document.querySelector("#faults");
const named = (name) => [...form.querySelectorAll("[data-name]")].find((each) => each.dataset.name === name);
let focusNext = null;

export function onEdit(report) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    if (target.dataset.path) report({ action: "set", path: JSON.parse(target.dataset.path), value: target.value }, false);
  });
  // A folded group shows its values as they now stand.
  form.addEventListener("toggle", ({ target }) => {
    const gist = target.querySelector(":scope > summary > .gist");
    const fields = [...target.querySelectorAll("[data-path]:not(button)")].filter((field) => field.value);
    if (gist) gist.textContent = fields.map((field) => field.selectedOptions?.[0].text ?? field.value).join(" · ");
  }, true);
  form.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-action]");
    if (!button) return;
    const { action, path, then } = button.dataset;
    const edit = { action, path: JSON.parse(path) };
    if (action === "set") {
      const [id, value] = [...button.parentElement.querySelectorAll("input")].map((input) => input.value.trim());
      if (!id || !value) return;
      Object.assign(edit, { path: [...edit.path, id], value });
    }
    focusNext = then;
    form.inert = true; // its rows are about to be numbered again
    report(edit, true);
  });
}

export function show(html) {
  form.inert = false;
  if (html === undefined) return;
  const opened = new Map([...form.querySelectorAll("details")].map((each) => [each.dataset.name, each.open]));
  const focused = focusNext ?? document.activeElement.closest("[data-name]")?.dataset.name;
  const scrolled = form.scrollTop;
  form.innerHTML = html;
  for (const group of form.querySelectorAll("details")) group.open = opened.get(group.dataset.name) ?? group.open;
  form.scrollTop = scrolled;
  const holder = named(focused);
  (holder?.querySelector("input, select, textarea") ?? holder?.querySelector("button"))?.focus({ preventScroll: !focusNext });
  focusNext = null;
}

export function offerIds(ids) {
  const list = document.querySelector("#ids");
  if (list.offered !== String(ids)) list.replaceChildren(...ids.map((id) => new Option(id)));
  list.offered = String(ids);
}

// For faults that stand in the lines of a text, and not in fields.
export function listFaults(marks, goTo) {
  faults.replaceChildren(...marks.map((mark) => link(`${words.line} ${mark.line} · ${mark.message}`, () => goTo(mark))));
}

function link(text, follow) {
  const entry = Object.assign(document.createElement("a"), { textContent: text, href: "#" });
  entry.addEventListener("click", (event) => {
    event.preventDefault();
    follow();
  });
  return entry;
}

export function showFaults(lines) {
  for (const message of form.querySelectorAll(".fault")) if (message.firstChild) message.textContent = "";
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  faults.replaceChildren(...lines.map(placed));
}

function placed(fileLine) {
  const line = fileLine.replace(new RegExp(`,? ${words.inQuotes}`), ""); // only the file needs them
  const [, key, message] = line.match(/^([\w.[\]]+): (.*)$/) ?? [];
  let name = key;
  while (name && !named(name)) name = name.replace(/(^|[.[])[^.[]*$/, "");
  const holder = name && named(name);
  if (!holder) return Object.assign(document.createElement("p"), { textContent: line });
  holder.querySelector(":scope > .fault").append(`${name === key ? message : line}\n`);
  const field = holder.querySelector(":scope > :is(input, select, textarea)");
  field?.setAttribute("aria-invalid", "true");
  for (let group = holder.closest("details"); group; group = group.parentElement.closest("details")) group.open = true;
  return link(line, () => (field ?? holder.querySelector("summary, input, select, button")).focus());
}
