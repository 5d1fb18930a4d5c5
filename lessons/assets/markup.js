// Shows markup that Python made and escaped.

export default function ({ data, parentElement, setTriggerValue }) {
  const box = parentElement.querySelector(".cyk-markup") ?? parentElement.appendChild(document.createElement("div"));
  box.className = "cyk-markup";
  if (box.shown !== data.html) redraw(box, data.html);
  if (data.focus && window.cykFocused !== data.occasion) {
    window.cykFocused = data.occasion;
    if (!document.activeElement.matches("textarea, input")) document.querySelector(`.st-key-${data.focus} textarea`)?.focus();
  }
  box.onclick = ({ target }) => {
    const act = target.closest("[data-act]")?.dataset.act;
    if (act) setTriggerValue("act", act);
  };
  box.onchange = ({ target }) => {
    setTriggerValue("act", target.value);
    for (const option of target.options) option.selected = option.defaultSelected; // until Python moves it
  };
  // In a closed menu, each arrow key would be a choice.
  box.onkeydown = (event) => {
    if (!event.key.startsWith("Arrow") || !event.target.showPicker) return;
    try {
      event.target.showPicker();
      event.preventDefault();
    } catch {
      // A frame on another site may not.
    }
  };
}

// The focus stays on the control in the same place.
function redraw(box, html) {
  const controls = () => [...box.querySelectorAll("button, select")];
  const place = controls().indexOf(document.activeElement);
  box.innerHTML = box.shown = html;
  controls()[place]?.focus({ preventScroll: true });
}
