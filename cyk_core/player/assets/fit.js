// Sizes the player to the window and the chart to its box. Neither changes from step to step.

// As in the stylesheets.
const isNarrow = () => matchMedia("(max-width: 639px), (max-width: 800px) and (min-height: 601px)").matches;
const SHORTEST = 440;
const AMPLE = 600; // a taller player is cut down to what its table needs
const PEEK = 36; // of what lies below the player, to show that something does

function scrollerOf(element) {
  for (let node = element.parentElement; node; node = node.parentElement) {
    if (/auto|scroll/.test(getComputedStyle(node).overflowY)) return node;
  }
  return document.scrollingElement;
}

// None, where the stylesheet decides it.
function heightInWindow(root, spared) {
  if (root.classList.contains("is-presenting") || isNarrow()) return 0;
  if (document.body.matches(".cyk-embedded")) spared = 8;
  const top = root.getBoundingClientRect().top + scrollerOf(root).scrollTop;
  return Math.max(SHORTEST, Math.floor(innerHeight - top - spared));
}

function fitPlayer(root, height, largest) {
  const board = root.querySelector(".cyk-board");
  root.style.height = height ? `${height}px` : "";
  fitChart(board, largest);
  fitList(board, largest);
  const table = board.querySelector("table");
  const spare = board.clientHeight - 10 - (table?.offsetHeight ?? 0);
  if (height > AMPLE && spare > 0) root.style.height = `${Math.max(AMPLE, height - spare)}px`;
  root.style.setProperty("--head", `${table?.tHead?.offsetHeight ?? 0}px`);
}

function fitChart(box, largest) {
  const chart = box.querySelector(".cyk-chart");
  box.classList.toggle("has-large", chart?.matches(".is-large") ?? false);
  if (!chart || !box.clientWidth) return;
  const tall = !isNarrow();
  chart.style.cssText += "font-size:16px;--extra:0px;min-width:0";
  const across = (box.clientWidth - 2) / chart.offsetWidth;
  const down = tall ? (box.clientHeight - 10) / chart.offsetHeight : Infinity;
  const least = chart.matches(".is-large") ? 12 : 10;
  const size = Math.max(least, Math.min(largest, Math.floor(64 * Math.min(across, down)) / 4));
  chart.style.cssText += `font-size:${size}px;min-width:min(100%, calc(1.6 * var(--width)))`;
  const spare = (box.clientHeight - 4 - chart.offsetHeight) / chart.tBodies[0].rows.length;
  if (tall && spare > 0) chart.style.setProperty("--extra", `${Math.floor(Math.min(spare, 2.5 * size))}px`);
}

// A short list is set larger, for the back of the room.
function fitList(box, largest) {
  const list = box.querySelector(".cyk-conversion");
  if (!list) return;
  list.style.fontSize = "";
  const size = parseFloat(getComputedStyle(list).fontSize);
  const fitting = Math.min(0.8 * largest, box.clientWidth / 42, (size * (box.clientHeight - 10)) / list.offsetHeight);
  if (!isNarrow() && fitting > size) list.style.fontSize = `${Math.floor(fitting)}px`;
}

// Scrolls the box alone, never the page, and clears its sticky headers.
function keepInView(box, element) {
  if (!element || (box.scrollWidth <= box.clientWidth && box.scrollHeight <= box.clientHeight)) return;
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const table = box.firstElementChild;
  const [header, footer] = [table.tHead, table.tFoot].map((part) => part?.offsetHeight ?? 0);
  const shift = (from, to, low, high) => (from < low || to > high ? (from + to - low - high) / 2 : 0);
  box.scrollBy(
    shift(inner.left, inner.right, outer.left + 16, outer.left + box.clientWidth),
    shift(inner.top, inner.bottom, outer.top + header, outer.top + box.clientHeight - footer),
  );
}
