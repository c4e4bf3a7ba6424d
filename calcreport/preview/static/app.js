// A note's page: the draft (the file's text, and the edits to it) and the conversation with the server.
import * as editor from "./editor.js";
import * as form from "./form.js";
import * as note from "./note.js";
import * as panel from "./panel.js";
import { $, ask, download, every, post, readAnswer, trouble, words } from "./server.js";

const POLL_MS = 300;
const PATIENCE_MS = 500;
const PAUSE_MS = 350; // in the typing, after which the chapters that are out of sight follow
const KEPT = `calcreport-${document.body.dataset.key}`;
const draft = { text: null, edits: [], style: null, language: null };
const file = { name: null, text: null, stamp: null, isNew: false, isScript: false };
let asked = 0; // counts the drafts, so that an answer to an older one is known
let saves = 0;
let isAsking = false;
let isSaving = false;
let needsForm = false;
let needsAll = true;
let pause = null;

const isChanged = () => draft.edits.length > 0;

function showStatus(message = "") {
  $("#name").textContent = document.title = file.name;
  $("#status").textContent = isChanged() || file.isNew ? words.notSaved : message;
}

// One request is under way at a time, and its answer is dropped if the draft has changed since.
async function refresh(withForm = false) {
  asked += 1;
  needsForm ||= withForm;
  clearTimeout(pause);
  if (isAsking) return;
  isAsking = true;
  const dimming = setTimeout(() => document.body.classList.add("busy"), PATIENCE_MS);
  let answer, answered;
  do {
    answered = asked;
    answer = await ask("note", { ...draft, with_form: needsForm, in_sight: needsAll || file.isScript ? null : note.inSight() });
  } while (answered !== asked);
  clearTimeout(dimming);
  isAsking = false;
  needsForm &&= answer.form === undefined;
  needsAll &&= !answer.note;
  present(answer);
  if (answer.chapters?.includes(null)) pause = setTimeout(complete, PAUSE_MS);
  else document.dispatchEvent(new Event("completed"));
}

async function complete() {
  const answered = asked;
  const answer = await ask("note", draft);
  if (answered !== asked) return;
  if (answer.note) note.showChapters(answer.chapters);
  else present(answer); // a line that was out of sight cannot be printed
  document.dispatchEvent(new Event("completed"));
}

function present(answer) {
  form.show(answer.form);
  if (editor.isThere) {
    if (answer.text !== undefined) editor.show(answer.text);
    editor.showFaults(answer.marks);
  }
  if (answer.marks && !$("#editor").hidden) form.listFaults(answer.marks, editor.goTo);
  else form.showFaults(answer.errors);
  markStale(!answer.note);
  if (answer.note) {
    note.show(answer);
    form.offerIds(answer.ids);
    $("#draft-again").hidden = !answer.is_draft_again;
    for (const button of document.querySelectorAll("#styles button, #languages button")) {
      button.ariaPressed = button.dataset.style === answer.style || button.dataset.language === answer.language;
    }
  }
  document.body.classList.remove("busy");
  document.dispatchEvent(new Event("presented"));
}

function markStale(isStale) {
  document.body.classList.toggle("stale", isStale);
  $("#stale").hidden = !isStale || !$("#summary").firstElementChild;
  for (const button of document.querySelectorAll(".needs-note")) button.disabled = isStale;
}

function edit(change, isStructural) {
  // What is typed in one field replaces what was typed there before, unless rows have moved since.
  const since = draft.edits.findLastIndex((each) => each.action !== "set" || each.isSent);
  const earlier = draft.edits.findLastIndex((each) => String(each.path) === String(change.path));
  if (change.action === "rewrite") draft.edits = [change];
  else if (change.action === "set" && earlier > since) draft.edits[earlier] = change;
  else draft.edits.push(change);
  showStatus();
  refresh(isStructural);
}

function open(text, edits = []) {
  Object.assign(draft, { text, edits });
  $("#outside").hidden = $("#examples").hidden = true;
  $("main").hidden = $("#tools").hidden = false;
  if (editor.isThere) editor.show(text);
  showStatus();
  refresh(true);
}

// A server that is started again has another address, so the browser keeps the changes for the page that opens there.
function keepChanges() {
  if (isChanged() && !file.isNew) localStorage.setItem(KEPT, JSON.stringify(draft));
}

function takeKeptChanges() {
  const kept = JSON.parse(localStorage.getItem(KEPT));
  localStorage.removeItem(KEPT);
  if (kept) open(kept.text, kept.edits);
}

async function follow() {
  const savesBefore = saves;
  const state = await fetch("file").then((response) => response.json()).catch(() => ({ error: words.gone }));
  if (isSaving || saves !== savesBefore || $("#content").inert) return state;
  if (state.error) {
    if (state.error === words.gone && file.keptAt !== asked) keepChanges();
    trouble(state.error);
    markStale(true);
    Object.assign(file, { stamp: "lost", keptAt: asked });
    return state;
  }
  if (file.stamp === "lost") {
    trouble("");
    localStorage.removeItem(KEPT);
    file.keptAt = null;
  }
  if (state.name && !file.isNew) {
    const isOtherChanged = file.stamp !== state.stamp;
    Object.assign(file, { name: state.name, text: state.text, stamp: state.stamp, isScript: state.is_script });
    if (state.text !== draft.text && !isChanged()) open(state.text);
    else if (isOtherChanged) refresh();
    $("#outside").hidden = state.text === draft.text;
  } else if (file.stamp === "lost") {
    file.stamp = null;
    if (draft.text !== null) refresh();
  }
  return state;
}

function confirmed(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }));
}

async function save(overwrite = false) {
  if (isSaving || $("#save").hidden || draft.text === null || $("dialog[open]")) return;
  if (file.isNew && !(await confirmed($("#naming")))) return;
  isSaving = true;
  const sent = [...draft.edits];
  for (const each of sent) each.isSent = true;
  const answer = await ask("save", { ...draft, overwrite, name: $("#new-name").value });
  isSaving = false;
  saves += 1;
  if (answer.is_conflict) return (await confirmed($("#conflict"))) && save(true);
  trouble(answer.errors?.join("\n") ?? "");
  if (answer.errors) return;
  Object.assign(file, { name: answer.name, isNew: false });
  // A note that has become a draft again was saved with more changes than were typed.
  noteSaved(answer.text, draft.edits.filter((each) => !sent.includes(each)), !$("#draft-again").hidden);
}

function noteSaved(text, laterEdits, isRewritten) {
  Object.assign(draft, { text, edits: laterEdits });
  file.text = text;
  saves += 1;
  $("#outside").hidden = true;
  showStatus(words.saved);
  if (isRewritten) refresh(true);
}

function takeReply({ saved_text: text, edits }) {
  if (text !== null) noteSaved(text, [], true);
  for (const change of edits) edit(change, true);
}

// For the page that has no secret, and so no dialog.
async function downloadPdf() {
  $("#pdf").disabled = true;
  $("#status").textContent = words.makingPdf;
  const response = await post("pdf", draft).catch(() => null);
  if (response?.headers.get("Content-Type") === "application/pdf") {
    download(file.name.replace(/(\.\w+)?$/, ".pdf"), await response.blob());
    trouble("");
  } else trouble(response ? (await readAnswer(response)).errors.join("\n") : words.gone);
  $("#pdf").disabled = document.body.classList.contains("stale");
  showStatus();
}

async function offerExamples() {
  $("#examples").innerHTML = await (await fetch("examples")).text();
  $("#examples").hidden = false;
  $("#examples").addEventListener("click", ({ target }) => {
    const example = target.closest("button")?.dataset;
    if (!example) return;
    Object.assign(file, { name: `${example.name}.toml`, isNew: true });
    $("#new-name").value = example.name;
    open(example.text);
  });
}

// The view that comes up shows the draft before it takes any typing, or that would undo what was typed in the other.
async function switchView({ target }) {
  const view = target.dataset.view;
  if (!view || target.ariaPressed === "true") return;
  const answer = await ask("note", { ...draft, with_form: true, in_sight: [] });
  if (answer.form === undefined) return form.showFaults(answer.errors);
  form.show(answer.form);
  editor.show(answer.text);
  for (const button of $("#views").children) button.ariaPressed = button === target;
  $("#editor").hidden = view !== "text";
  $("#inputs").hidden = view !== "form";
  refresh();
}

function saveOnKey(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "s") return;
  event.preventDefault();
  save();
}

const frame = await note.ready;
form.onEdit(edit);
if (editor.isThere) {
  editor.onEdit(edit);
  $("#views").addEventListener("click", switchView);
}
if (document.body.dataset.root) {
  panel.start({ order: () => ({ note: file.name, draft }), done: takeReply });
  panel.takeDrops(frame);
} else $("#pdf").addEventListener("click", downloadPdf);
$("#save").addEventListener("click", () => save());
$("#reload").addEventListener("click", () => open(file.text));
$("#tools").addEventListener("click", ({ target }) => {
  if (!target.matches("#styles button, #languages button")) return;
  Object.assign(draft, target.dataset);
  needsAll = true;
  refresh();
});
addEventListener("beforeunload", (event) => isChanged() && event.preventDefault());
for (const page of [document, frame]) page.addEventListener("keydown", saveOnKey);

const first = await follow();
$("main").classList.toggle("script", file.isScript);
$("#save").hidden = file.isScript;
for (const language of first.languages ?? []) {
  const button = $("#languages").appendChild(document.createElement("button"));
  button.textContent = language.toUpperCase();
  button.dataset.language = language;
}
if (first.name === null) await offerExamples();
else if (!first.error) takeKeptChanges();
every(POLL_MS, follow);
