// Shows markup that Python made and escaped.

export default function ({ data, parentElement }) {
  const box = parentElement.querySelector(".cyk-markup") ?? parentElement.appendChild(document.createElement("div"));
  box.className = "cyk-markup";
  box.innerHTML = data.html;
}
