// The job's page: the list of its notes, which follows the folder.
import * as panel from "./panel.js";
import { $, every, trouble, words } from "./server.js";

const POLL_MS = 1000;
let shown = null;

async function follow() {
  if (document.hidden && shown !== null) return;
  const response = await fetch("register").catch(() => null);
  trouble(response?.ok ? "" : words.gone);
  const html = response?.ok ? await response.text() : shown;
  if (html === shown) return;
  shown = html;
  const identity = (control) => control.ariaLabel ?? control.getAttribute("href") ?? control.id;
  const focused = $("#register").contains(document.activeElement) && identity(document.activeElement);
  $("#register").innerHTML = html;
  [...$("#register").querySelectorAll("a, button")].find((control) => identity(control) === focused)?.focus();
}

panel.start({
  order: () => ({}),
  done: ({ opens }) => (opens ? location.assign(`notes/${encodeURIComponent(opens)}/`) : follow()),
});
await follow();
$("#first-note")?.click();
every(POLL_MS, follow);
