// The host of an exported page. Its answers were all worked out when the page was made.

function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

const carried = JSON.parse(document.getElementById("data").textContent);
const data = carried.packed ? await unpack(carried.packed) : carried;
const absent = { html: "<p>This page is too large to carry every detail. Open it in CYK Lab to see this one.</p>" };
const lookUp = (ask) => data.answers[data.asks[ask]] ?? absent;
new Player(document.querySelector(".cyk-player"), { lookUp }).load(data.script, data.step, data.size);
for (const gap of document.querySelectorAll(".cyk-gap")) gap.disabled = true;
