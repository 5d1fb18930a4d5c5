// Shows markup that Python made and escaped.

export default function ({ data, parentElement, setTriggerValue }) {
  const box = parentElement.querySelector(".cyk-markup") ?? parentElement.appendChild(document.createElement("div"));
  box.className = "cyk-markup";
  if (box.shown !== data.html) box.innerHTML = box.shown = data.html;
  box.onclick = ({ target }) => target.dataset.act && setTriggerValue("act", target.dataset.act);
}
