// Keeps the address a link to what is on the screen, without adding to the browser's history.

// Web Storage may be forbidden, and then even naming it throws.
function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

// A random mark, by which a browser tells the addresses that it wrote from those that it was sent.
function ownMark() {
  return attempt(() => (localStorage.cykMark ??= Math.random().toString(36).slice(2, 8)));
}

function isOwnAddress() {
  const mark = new URLSearchParams(location.search).get("by");
  return Boolean(history.state?.cyk) || (mark !== null && mark === ownMark());
}

let returnedTo; // the lesson that Back or Forward has led to, which the server may not know yet

function showAddress(lesson, token) {
  if (returnedTo && returnedTo !== lesson) return;
  const url = new URL(location.href);
  for (const [name, value] of Object.entries({ lesson, by: token && ownMark(), s: token })) {
    url.searchParams.delete(name);
    if (value) url.searchParams.set(name, value);
  }
  if (url.href !== location.href || !history.state?.cyk) attempt(() => history.replaceState({ cyk: true }, "", url));
}

function watchHistory() {
  addEventListener("popstate", () => { returnedTo = new URLSearchParams(location.search).get("lesson"); });
  // Streamlit goes to another page's lesson in two moves. Back should not stop between them.
  const push = history.pushState.bind(history);
  history.pushState = (...entry) => {
    returnedTo = undefined;
    return history.state?.cyk ? push(...entry) : history.replaceState(...entry);
  };
}

// On a phone the pages are in a drawer, which Streamlit leaves open over the one that was chosen.
function closeDrawerAfterChoice() {
  addEventListener("click", ({ target }) => {
    if (target.closest?.(STREAMLIT.drawerLink)) document.querySelector(STREAMLIT.drawerCloser)?.click();
  });
}
