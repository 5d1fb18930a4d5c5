// Keeps the visitor's state in the address bar, without adding to the browser's history.
// Another lesson starts at the top of the page.

let shown;

// Text that is still being typed is not in the address yet, so the browser asks before it is lost.
let isDraft = false;
addEventListener("input", ({ target }) => { isDraft = target.matches(".stTextArea textarea"); }, true);
addEventListener("focusout", () => { isDraft = false; }, true);
addEventListener("keydown", ({ key, ctrlKey, metaKey }) => { isDraft &&= !(key === "Enter" && (ctrlKey || metaKey)); }, true);
addEventListener("beforeunload", (event) => isDraft && event.preventDefault());

export default function ({ data }) {
  if (shown !== undefined && shown !== data.lesson) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  shown = data.lesson;
  const url = new URL(location.href);
  if (data.token) url.searchParams.set(data.name, data.token);
  else url.searchParams.delete(data.name);
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
