// The draft (the file's text, and the edits to it) and the conversation with the server.
import * as form from "./form.js";
import * as note from "./note.js";

const POLL_MS = 300;
const PATIENCE_MS = 500;
const GONE = "The preview has stopped. Start `calcreport serve` again: this page keeps your changes.";
const $ = (selector) => document.querySelector(selector);
const draft = { text: null, edits: [], style: null, language: null };
const file = { name: null, text: null, stamp: null, isNew: false };
let asked = 0; // counts the drafts, so that an answer to an older one is known
let saves = 0;
let isAsking = false;
let isSaving = false;
let needsForm = false;

const isChanged = () => draft.edits.length > 0;
const post = (url, more) =>
  fetch(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify({ ...draft, ...more }) });

function trouble(message) {
  $("#trouble").textContent = message;
  $("#trouble").hidden = !message;
}

function showStatus(message = "") {
  $("#name").textContent = document.title = file.name;
  $("#status").textContent = isChanged() || file.isNew ? "Not saved" : message;
}

// One request is under way at a time, and its answer is dropped if the draft has changed since.
async function refresh(withForm = false) {
  asked += 1;
  needsForm ||= withForm;
  if (isAsking) return;
  isAsking = true;
  const dimming = setTimeout(() => document.body.classList.add("busy"), PATIENCE_MS);
  let answer, answered;
  do {
    answered = asked;
    answer = await post("/note", { with_form: needsForm }).then(readAnswer, () => ({ errors: [GONE] }));
  } while (answered !== asked);
  clearTimeout(dimming);
  isAsking = false;
  needsForm &&= answer.form === undefined;
  present(answer);
}

const readAnswer = (response) => response.json().catch(() => ({ errors: [`The preview failed (${response.status}).`] }));

function present(answer) {
  form.show(answer.form);
  form.showFaults(answer.errors);
  markStale(!answer.note);
  if (answer.note) {
    note.show(answer);
    $("#ids").replaceChildren(...answer.ids.map((id) => new Option(id)));
    for (const button of document.querySelectorAll(".switch button")) {
      button.ariaPressed = button.dataset.style === answer.style || button.dataset.language === answer.language;
    }
  }
  document.body.classList.remove("busy");
  document.dispatchEvent(new Event("presented"));
}

function markStale(isStale) {
  document.body.classList.toggle("stale", isStale);
  $("#stale").hidden = !isStale || !$("#summary").firstElementChild;
  $("#pdf").disabled = isStale;
}

function edit(change, isStructural) {
  // What is typed in one field replaces what was typed there before, unless rows have moved since.
  const since = draft.edits.findLastIndex((each) => each.action !== "set" || each.isSent);
  const earlier = draft.edits.findLastIndex((each) => String(each.path) === String(change.path));
  if (change.action === "set" && earlier > since) draft.edits[earlier] = change;
  else draft.edits.push(change);
  showStatus();
  refresh(isStructural);
}

function open(text) {
  Object.assign(draft, { text, edits: [] });
  $("#outside").hidden = $("#examples").hidden = true;
  $("main").hidden = $("#tools").hidden = false;
  showStatus();
  refresh(true);
}

async function follow() {
  const savesBefore = saves;
  const state = await fetch("/file").then((response) => response.json()).catch(() => ({ error: GONE }));
  if (isSaving || saves !== savesBefore) return state;
  if (state.error) {
    trouble(state.error);
    markStale(true);
    file.stamp = "lost";
  } else if (state.name && !file.isNew) {
    if (file.stamp === "lost") trouble("");
    const isOtherChanged = file.stamp !== state.stamp;
    Object.assign(file, { name: state.name, text: state.text, stamp: state.stamp });
    if (state.text !== draft.text && !isChanged()) open(state.text);
    else if (isOtherChanged) refresh();
    $("#outside").hidden = state.text === draft.text;
  } else if (file.stamp === "lost") {
    trouble("");
    file.stamp = null;
    if (draft.text !== null) refresh();
  }
  return state;
}

function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

async function save(overwrite = false) {
  if (isSaving || $("#save").hidden || draft.text === null) return;
  if (file.isNew && !(await ask($("#naming")))) return;
  isSaving = true;
  const sent = draft.edits.length;
  for (const each of draft.edits) each.isSent = true;
  const answer = await post("/save", { overwrite, name: $("#new-name").value }).then(readAnswer, () => ({ errors: [GONE] }));
  isSaving = false;
  saves += 1;
  if (answer.is_conflict) return (await ask($("#conflict"))) && save(true);
  trouble(answer.errors?.join("\n") ?? "");
  if (answer.errors) return;
  Object.assign(draft, { text: answer.text, edits: draft.edits.slice(sent) });
  Object.assign(file, { name: answer.name, text: answer.text, isNew: false });
  $("#outside").hidden = true;
  showStatus("Saved");
}

async function download() {
  $("#pdf").disabled = true;
  $("#status").textContent = "Making the PDF…";
  const response = await post("/pdf").catch(() => null);
  if (response?.headers.get("Content-Type") === "application/pdf") {
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: file.name.replace(/(\.\w+)?$/, ".pdf") }).click();
    trouble("");
  } else trouble(response ? (await readAnswer(response)).errors.join("\n") : GONE);
  $("#pdf").disabled = document.body.classList.contains("stale");
  showStatus();
}

async function offerExamples() {
  $("#examples").innerHTML = await (await fetch("/examples")).text();
  $("#examples").hidden = false;
  $("#examples").addEventListener("click", ({ target }) => {
    const example = target.closest("button")?.dataset;
    if (!example) return;
    Object.assign(file, { name: `${example.name}.toml`, isNew: true });
    $("#new-name").value = example.name;
    open(example.text);
  });
}

function saveOnKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  save();
}

form.onEdit(edit);
$("#save").addEventListener("click", () => save());
$("#pdf").addEventListener("click", download);
$("#reload").addEventListener("click", () => open(file.text));
$("#tools").addEventListener("click", ({ target }) => {
  if (!target.matches(".switch button")) return;
  Object.assign(draft, target.dataset);
  refresh();
});
addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
for (const page of [document, await note.ready]) page.addEventListener("keydown", saveOnKey);

const first = await follow();
$("main").classList.toggle("script", Boolean(first.is_script));
$("#save").hidden = Boolean(first.is_script);
for (const language of first.languages ?? []) {
  const button = $("#languages").appendChild(document.createElement("button"));
  button.textContent = language.toUpperCase();
  button.dataset.language = language;
}
if (first.name === null) await offerExamples();
(function poll() {
  setTimeout(() => follow().finally(poll), POLL_MS);
})();
