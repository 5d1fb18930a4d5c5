// Keeps the visitor's state in the address bar, without adding to the browser's history.
// Another lesson starts at the top of the page.

let shown;

export default function ({ data }) {
  if (shown !== undefined && shown !== data.lesson) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  shown = data.lesson;
  const url = new URL(location.href);
  if (data.token) url.searchParams.set(data.name, data.token);
  else url.searchParams.delete(data.name);
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
