// The player's keys. They work anywhere on the page, but never take a key from a field in use.

const KEYS = {
  ArrowRight: "forward", PageDown: "forward", ArrowLeft: "back", PageUp: "back",
  Home: "first", End: "last", " ": "play", Escape: "leave",
};
const ONE_LINE = "input:is([type=text], [type=number]):not([role=combobox])";
const SLIDERS = "[role=slider], [type=range]:not(.cyk-slider)";
const FIELDS = "input:not([type=checkbox], [type=radio], [type=range]), textarea, select, canvas, [contenteditable], [role=listbox]";
const USES_ARROWS = "[role=radio], [role=tab], [role=radiogroup] *, [role=menu] *, [type=radio]";
const USES_SPACE = "button, a, summary, input:not(.cyk-slider), [role=button], [role=tab]";

// Returns what the user last did: `pointing` is false once they move the focus with Tab, and
// `entered` is a field in which they have pressed Enter and typed no more.
function listenForKeys(root, act, signal) {
  const user = { pointing: true, entered: undefined };

  function belongsTo(target, key) {
    const isClicker = key.startsWith("Page");
    if (document.querySelector("[role=dialog]")) return true;
    if (user.pointing && target.closest?.("[data-steps] canvas")) return false; // a table that shows the steps
    if (target.closest?.(FIELDS)) return !(isClicker && target === user.entered);
    if (isClicker) return false;
    return target.matches?.(SLIDERS) || (!user.pointing && target.matches?.(key === " " ? USES_SPACE : USES_ARROWS));
  }

  function press(event) {
    const { key } = event;
    const target = event.composedPath()[0];
    const isFree = target === root || target === document.body;
    const action = key === "Enter" && isFree ? "enter" : KEYS[key];
    const isOneLine = target.matches?.(ONE_LINE);
    if (key === "Tab") user.pointing = false;
    if (!key?.startsWith("Page")) user.entered = key === "Enter" && isOneLine ? target : undefined;
    if (event.altKey || event.ctrlKey || event.metaKey || !root.checkVisibility()) return;
    if (!action && key?.length === 1 && (isFree || root.contains(target))) act("type"); // an answer begins
    if (!action) return;
    if (action === "leave") return act(action);
    if (belongsTo(target, key)) {
      if (isOneLine && key.startsWith("Page")) event.preventDefault(); // or the page scrolls to the answer
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (target.matches?.(USES_SPACE) && user.pointing) root.focus({ preventScroll: true });
    act(action);
  }

  addEventListener("pointerdown", () => Object.assign(user, { pointing: true, entered: undefined }), { capture: true, signal });
  addEventListener("keydown", press, { capture: true, signal });
  return user;
}
