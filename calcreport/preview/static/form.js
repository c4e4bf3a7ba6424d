// The inputs: what is done in them becomes edits, and each fault is put beside its field.
const form = document.querySelector("#inputs");
const faults = document.querySelector("#faults");
const named = (name) => [...form.querySelectorAll("[data-name]")].find((each) => each.dataset.name === name);
let focusNext = null;

export function onEdit(report) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    if (target.dataset.path) report({ action: "set", path: JSON.parse(target.dataset.path), value: target.value }, false);
  });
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

export function showFaults(lines) {
  for (const message of form.querySelectorAll(".fault")) message.textContent = "";
  for (const field of form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  faults.replaceChildren(...lines.map(placed));
}

function placed(fileLine) {
  const line = fileLine.replace(/,? in quotes/, ""); // only the file needs them
  const [, key, message] = line.match(/^([\w.[\]]+): (.*)$/) ?? [];
  let name = key;
  while (name && !named(name)) name = name.replace(/(^|[.[])[^.[]*$/, "");
  const holder = name && named(name);
  const entry = Object.assign(document.createElement(holder ? "a" : "p"), { textContent: line });
  if (!holder) return entry;
  holder.querySelector(":scope > .fault").append(`${name === key ? message : line}\n`);
  const field = holder.querySelector(":scope > :is(input, select, textarea)");
  field?.setAttribute("aria-invalid", "true");
  for (let group = holder.closest("details"); group; group = group.parentElement.closest("details")) group.open = true;
  entry.href = "#";
  entry.addEventListener("click", (event) => {
    event.preventDefault();
    (field ?? holder.querySelector("summary, input, select, button")).focus();
  });
  return entry;
}
