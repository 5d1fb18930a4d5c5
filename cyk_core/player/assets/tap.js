// Keys that put a symbol in an answer, for those with no keyboard at hand.

const NO_ENTRIES = /^\s*[-∅]\s*$/;

function tapIn(field, { key, how }) {
  const text = NO_ENTRIES.test(field.value) ? "" : field.value.trim();
  const symbols = text.split(/[\s,;]+/).filter(Boolean);
  if (how === "replaces") field.value = key;
  else if (how === "toggles" && symbols.includes(key)) field.value = symbols.filter((it) => it !== key).join(" ");
  else field.value = `${text} ${key} `.trimStart();
  // A number has to be typed next. Otherwise a phone's keyboard would only be in the way.
  if (how === "numbers" || matchMedia("(hover: hover)").matches) field.focus({ preventScroll: true });
  field.dispatchEvent(new Event("input", { bubbles: true }));
}
