// What both pages need to talk to the server and to their user.
export const $ = (selector) => document.querySelector(selector);
export const words = JSON.parse($("#words").textContent);

export const post = (url, body = {}) =>
  fetch(url, { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

export const readAnswer = (response) =>
  response.json().catch(() => ({ errors: [response.status === 404 ? words.gone : `${words.failed} (${response.status})`] }));

export const ask = (url, body) => post(url, body).then(readAnswer, () => ({ errors: [words.gone] }));

export function trouble(message) {
  $("#trouble").textContent = message;
  $("#trouble").hidden = !message;
}

export function download(name, content) {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function every(milliseconds, work) {
  setTimeout(() => work().finally(() => every(milliseconds, work)), milliseconds);
}
