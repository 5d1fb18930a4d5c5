// The player's keys. They work anywhere on the page, but never take a key from a field in use.

const KEYS = {
  ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back",
  Home: "first", End: "last", " ": "play", Escape: "leave",
};
const FIELDS = "input:not([type=checkbox], [type=radio], .cyk-slider), textarea, select, canvas, [contenteditable], [role=slider], [role=dialog], [role=listbox]";
const USES_ARROWS = "[role=radio], [role=tab], [role=radiogroup] *, [role=menu] *, [type=radio]";
const USES_SPACE = "button, a, summary, input:not(.cyk-slider), [role=button], [role=tab]";

function listenForKeys(root, act, signal) {
  const pointer = { last: true }; // false once the user moves the focus with Tab
  addEventListener("pointerdown", () => { pointer.last = true; }, { capture: true, signal });
  addEventListener("keydown", (event) => {
    if (event.key === "Tab") pointer.last = false;
    const action = KEYS[event.key];
    const target = event.composedPath()[0];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || !root.offsetWidth) return;
    if (action === "leave") return act(action);
    if (target.closest?.(FIELDS) || document.querySelector("[role=dialog]")) return;
    const wanted = event.key === " " ? USES_SPACE : USES_ARROWS;
    if (!pointer.last && !event.key.startsWith("Page") && target.matches?.(wanted)) return;
    event.preventDefault();
    event.stopPropagation();
    if (target.matches?.(USES_SPACE) && pointer.last) root.focus({ preventScroll: true });
    act(action);
  }, { capture: true, signal });
  return pointer;
}
