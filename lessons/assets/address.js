// Keeps the visitor's state in the address bar, without adding to the browser's history.

export default function ({ data }) {
  const url = new URL(location.href);
  if (data.token) url.searchParams.set(data.name, data.token);
  else url.searchParams.delete(data.name);
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
