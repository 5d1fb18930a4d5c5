// Joins the player to Streamlit. This runs again whenever Python sends new data.

const mounted = new WeakMap();

export default function ({ data, parentElement, setStateValue, setTriggerValue }) {
  const root = parentElement.querySelector(".cyk-player");
  if (!mounted.has(root)) {
    const page = root.closest(STREAMLIT.page);
    mounted.set(root, new Player(root, { canOpen: true, page, cover: coverBoard }));
  }
  const player = mounted.get(root);
  player.host.act = (act) => setTriggerValue("act", act);
  player.host.keep = (answers) => window.cykKeeper?.note(data.turns.record, "answers", answers);
  player.host.mark = (attempt) => {
    window.cykKeeper?.sent(data.turns.record, "answers");
    setStateValue("attempt", { ...attempt, script: root.dataset.script, at: Date.now() });
  };
  player.host.tell = (view) => {
    if (view.step !== player.kept) window.cykKeeper?.note(data.record, "step", (player.kept = view.step));
    window.cykKeeper?.sent(data.record, "step");
    setStateValue("view", { ...view, script: root.dataset.script });
  };
  if (root.dataset.script !== data.id) {
    if (!data.script) {
      setStateValue("view", { script: "" }); // Python thinks that we have it: ask again
      return undefined;
    }
    root.dataset.script = data.id;
    player.offerFrame(data.offers_frame, Boolean(data.frame));
    player.offerPredict(data.offers_predict, data.predict);
    // A teacher who leaves a field by stepping on is not put back when its text arrives.
    const stays = data.stays && data.stays === player.stays;
    player.load(data.script, stays ? player.step.id : data.step, stays ? player.size : data.size, data.turns);
    Object.assign(player, { kept: player.step.id, stays: data.stays });
    if (stays && player.step.id !== (data.step || "start")) player.report();
    // A menu after a click, or a field after Enter, would keep the focus and with it the arrow keys.
    const { user } = player;
    const focused = document.activeElement;
    const isDone = focused === user.entered || focused?.matches("[role=combobox]");
    const isLeft = focused?.closest(".cyk-course, .cyk-menu") || (isDone && focused.closest(".st-key-toolbar, .st-key-sentence"));
    if (user.pointing && isLeft) root.focus({ preventScroll: true });
  }
  player.receive(data.ask, data.answer);
  player.questions.hear(data.turns);
  if (!player.answers.has(player.ask)) player.report();
  player.fit();
  followFrame(root, data.frame);
  return () => {
    if (root.isConnected) return; // Streamlit also cleans up after a call that newer data overtook
    player.destroy();
    mounted.delete(root);
    delete root.dataset.script;
  };
}
