// The dialog in which the buttons do their work. A button or a form names its action in `data-do`, and its other
// data are the action's fields. The server answers with the dialog's next content, or with files or edits.
import { $, ask, download, post, words } from "./server.js";

const PROGRESS_MS = 250;
const LARGEST_FILES = 100_000_000;
const root = document.body.dataset.root;
const panel = $("#panel");
let page = null;
let isWorking = false;
let newKey = null; // one that was just made, until the dialog closes

// `order()` says which note is on the page, and `done(reply)` takes what an action has changed.
export function start(ofThePage) {
  page = ofThePage;
  document.addEventListener("click", ({ target }) => {
    const button = target.closest("button[data-do]");
    if (button) act(button.dataset);
  });
  panel.addEventListener("submit", (event) => {
    if (!event.target.dataset.do) return;
    event.preventDefault();
    const entries = [...new FormData(event.target)];
    const files = entries.map(([, value]) => value).filter((value) => value instanceof File && value.name);
    act({ ...event.target.dataset, ...Object.fromEntries(entries.filter(([, value]) => !(value instanceof File))) }, files);
  });
  panel.addEventListener("close", () => {
    if (panel.open) return; // the event comes late, and the next action has begun
    if (isWorking) stop();
    $("#content").replaceChildren(); // with any key and passphrase
    newKey = null;
  });
  $("#stop").addEventListener("click", stop);
  takeDrops(document);
}

export function takeDrops(area) {
  area.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  area.addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length || event.target.matches?.("input[type=file]")) return;
    event.preventDefault();
    const key = $("#content input[name=key]");
    if (key) key.files = event.dataTransfer.files;
    else act({ do: "verify" }, [...event.dataTransfer.files]);
  });
}

const stop = () => post(`${root}stop`).catch(() => {});

async function act({ do: action, passphrase = "", passphrase_again = "", ...fields }, files = []) {
  if (isWorking) return;
  if (!panel.open) $("#content").replaceChildren();
  const focused = document.activeElement;
  showWork(true);
  const asking = setInterval(showProgress, PROGRESS_MS);
  const order = page.order();
  const reply = await uploads(files).then(
    (read) => ask(`${root}do/${action}`, { ...order, fields, passphrase, passphrase_again, files: read }),
    (error) => ({ errors: [error.message] }),
  );
  clearInterval(asking);
  showWork(false);
  if (reply.errors) {
    $("#panel-fault").textContent = reply.errors.join("\n");
    if (!reply.is_stopped && !panel.open) panel.showModal();
    (panel.contains(focused) ? focused : $("#close")).focus();
    return;
  }
  for (const [name, content] of Object.entries(reply.downloads)) {
    const file = new File([Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0))], name);
    if (action === "key" && name.endsWith(".p12")) newKey = file;
    download(name, file);
  }
  // Work that has written a file is told of, even if the dialog was closed too late to stop it.
  if (reply.html && (panel.open || ["issue", "sign", "key"].includes(action))) show(reply.html);
  else panel.close();
  page.done(reply, order);
}

async function uploads(files) {
  if (files.reduce((size, file) => size + file.size, 0) > LARGEST_FILES) throw new Error(words.tooLarge);
  return Promise.all(files.map(async (file) => ({ name: file.name, content: await inBase64(file) })));
}

const inBase64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });

function showWork(isStarting) {
  isWorking = $("#content").inert = isStarting;
  $("#working").hidden = !isStarting;
  if (!isStarting) return;
  $("#panel-fault").textContent = "";
  $("#working progress").removeAttribute("value");
  if (!panel.open) panel.showModal();
  $("#stop").focus();
}

async function showProgress() {
  const progress = await fetch(`${root}progress`).then((response) => response.json()).catch(() => null);
  if (progress && isWorking) Object.assign($("#working progress"), { max: progress[1], value: progress[0] });
}

function show(html) {
  const content = $("#content");
  content.innerHTML = html;
  if (!panel.open) panel.showModal();
  for (const link of content.querySelectorAll("[data-in-job]")) link.href = root + link.getAttribute("href");
  for (const picture of content.querySelectorAll("[data-src]")) picture.src = root + picture.dataset.src;
  const key = content.querySelector("input[name=key]");
  if (key && newKey) {
    const chosen = new DataTransfer();
    chosen.items.add(newKey);
    key.files = chosen.files;
  }
  const first = content.querySelector("input, select, button") ?? $("#close");
  first.focus({ preventScroll: true });
  first.select?.();
  content.querySelector(".chosen")?.scrollIntoView({ block: "center" });
  panel.scrollTop = 0;
}
