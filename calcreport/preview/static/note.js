// The note and its overview: shown, changed in place, and moved about in.
const frame = document.querySelector("#note");
const summary = document.querySelector("#summary");
const PIXELS_TO_A_MM = 96 / 25.4;
const DRAWINGS_SHARE = 0.5; // of the height, so that the checks have room too
const FRAME_PADDING = 60;
const shown = new WeakMap(); // the text that each element was last made from

export const ready = new Promise((resolve) => {
  if (frame.contentDocument?.querySelector("#own")) resolve();
  else frame.addEventListener("load", resolve, { once: true });
}).then(listen);

export function show({ note, chapters, overview }) {
  const page = frame.contentDocument;
  const [visible, room] = [inSight(), { width: summary.clientWidth, height: DRAWINGS_SHARE * frame.clientHeight }];
  const fresh = new DOMParser().parseFromString(note, "text/html");
  const styles = page.querySelector("#own");
  const css = [...fresh.querySelectorAll("head style")].map((each) => each.textContent).join("\n");
  const isNewLayout = shown.get(styles) !== css;
  if (isNewLayout) styles.textContent = css;
  shown.set(styles, css);
  if (page.documentElement.lang !== fresh.documentElement.lang) page.documentElement.lang = fresh.documentElement.lang;
  morph(page.body, fresh.body);
  showChapters(chapters, visible);
  const overviewNow = summary.cloneNode();
  overviewNow.innerHTML = overview;
  fitDrawings(overviewNow, room);
  morph(summary, overviewNow);
  if (isNewLayout) fitPage();
}

// A chapter that is null follows later. Until then it is hidden, so that no figure of an earlier draft can be read.
export function showChapters(chapters, visible = inSight()) {
  frame.contentDocument.querySelectorAll(".chapter").forEach((chapter, index) => {
    chapter.toggleAttribute("data-pending", chapters[index] === null);
    if (chapters[index] === null || shown.get(chapter) === chapters[index]) return;
    shown.set(chapter, chapters[index]);
    const target = visible.includes(index) ? chapter.cloneNode() : chapter;
    target.innerHTML = chapters[index];
    if (target !== chapter) morph(chapter, target);
  });
}

export function inSight() {
  const boxes = [...frame.contentDocument.querySelectorAll(".chapter")].map((chapter) => chapter.getBoundingClientRect());
  return boxes.flatMap((box, index) => (box.bottom > 0 && box.top < frame.clientHeight ? [index] : []));
}

// Only what differs is touched, so the browser keeps the scroll position and most of its layout.
function morph(old, fresh) {
  const wanted = new Set([...fresh.children].map((child) => child.id));
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    while (next?.id && !wanted.has(next.id)) next = removed(next);
    if (!next || next.nodeName !== child.nodeName || (next.id ?? "") !== (child.id ?? "")) {
      old.insertBefore(child, next);
      continue;
    }
    if (!next.isEqualNode(child)) update(next, child);
    next = next.nextSibling;
  }
  while (next) next = removed(next);
}

function removed(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}

function update(old, fresh) {
  if (old.matches?.(".chapter")) return; // it is filled on its own
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = fresh.nodeValue;
    return;
  }
  for (const { name } of [...old.attributes]) if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const { name, value } of fresh.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  morph(old, fresh);
}

function fitDrawings(overview, room) {
  const drawings = [...overview.querySelectorAll(".drawing")];
  const size = (drawing, side) => parseFloat(drawing.style[side]) * PIXELS_TO_A_MM;
  const zooms = drawings.map((drawing) => Math.min(1, room.width / size(drawing, "width")));
  const height = drawings.reduce((sum, drawing, index) => sum + zooms[index] * size(drawing, "height"), 0);
  drawings.forEach((drawing, index) => (drawing.style.zoom = (zooms[index] * Math.min(1, room.height / height)).toFixed(3)));
}

function fitPage() {
  const page = frame.contentDocument;
  const width = parseFloat(frame.contentWindow.getComputedStyle(page.body).width);
  const zoom = Math.min(1.25, (frame.clientWidth - 20) / (width + FRAME_PADDING));
  page.documentElement.style.setProperty("--zoom", Math.max(0.6, zoom).toFixed(2));
}

async function followLink(event) {
  const page = frame.contentDocument;
  const anchor = event.target.closest("a[href^='#']")?.getAttribute("href");
  if (!anchor) return;
  event.preventDefault();
  if (page.querySelector("[data-pending]")) await new Promise((resolve) => document.addEventListener("completed", resolve, { once: true }));
  frame.contentWindow.location.replace(`${frame.src}${anchor}`);
  page.getElementById(anchor.slice(1))?.scrollIntoView();
}

function listen() {
  const page = frame.contentDocument;
  const tip = Object.assign(page.createElement("div"), { id: "tip", hidden: true, role: "tooltip" });
  page.documentElement.append(tip);
  const point = (event) => {
    const symbol = event.target.closest?.("[data-tip]");
    tip.hidden = !symbol;
    if (!symbol) return;
    tip.textContent = symbol.getAttribute("data-tip");
    const box = symbol.getBoundingClientRect();
    tip.style.left = "0";
    tip.style.left = `${Math.max(0, Math.min(box.left, page.documentElement.clientWidth - tip.offsetWidth - 4))}px`;
    tip.style.top = `${box.top > 60 ? box.top - tip.offsetHeight - 4 : box.bottom + 4}px`;
  };
  page.addEventListener("mouseover", point);
  page.addEventListener("focusin", point);
  page.addEventListener("scroll", () => (tip.hidden ||= !page.activeElement.matches("[data-tip]:focus-visible")));
  page.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([href^='#'])");
    if (link) Object.assign(link, { target: "_blank", rel: "noopener" });
  });
  summary.addEventListener("click", followLink);
  page.addEventListener("click", (event) => page.querySelector("[data-pending]") && followLink(event));
  addEventListener("resize", fitPage);
  return page;
}
