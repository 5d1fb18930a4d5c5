// The chart that a student types in. It collects the text and shows the marks; Python does the marking.

const VERDICTS = { right: "", carried: "Carried forward.", wrong: "Not yet.", blank: "", unreadable: "I cannot read this." };
const practices = new WeakMap();

class PracticeChart {
  constructor(root) {
    this.root = root;
    this.part = (name) => root.querySelector(`.cyk-${name}`);
    root.onclick = ({ target }) => {
      if (target.dataset.do) this.ask(target.dataset.do);
      else if (target.dataset.key) tapIn(this.fields[this.focus], target.dataset);
      else target.closest(".cyk-cell")?.querySelector("textarea").focus();
    };
    root.oninput = () => {
      this.asked = undefined;
      this.draw();
      window.cykKeeper?.note(this.data.record, "answers", this.fields.map((field) => field.value));
      clearTimeout(this.saving);
      this.saving = setTimeout(() => this.send(), 500);
    };
    root.addEventListener("focusin", ({ target }) => {
      if (!target.dataset.cell) return;
      if (!this.movingOn && this.focus !== Number(target.dataset.cell)) this.asked = undefined;
      this.focus = Number(target.dataset.cell);
      this.draw();
    });
    root.addEventListener("focusout", () => this.saving && this.send());
    root.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || !event.target.dataset.cell) return;
      event.preventDefault();
      this.ask("check");
      this.movingOn = true;
      const { route } = this.data;
      this.fields[route[route.indexOf(this.focus) + 1]]?.focus();
      this.movingOn = false;
    };
    this.watcher = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    this.watcher.observe(root.closest(STREAMLIT.page) ?? document.body);
  }

  update(data) {
    const isNew = data.id !== this.data?.id;
    if (isNew || data.layout !== this.data.layout) {
      const answers = isNew ? data.answers : this.fields.map((field) => field.value);
      this.part("board").innerHTML = data.board;
      this.part("grammar").innerHTML = data.rules;
      this.part("keys").innerHTML = data.keys;
      this.part("task").textContent = data.how;
      Object.assign(this.part("set"), { textContent: data.set, hidden: !data.set });
      this.part("onward").textContent = data.onward;
      for (const button of this.part("moving").querySelectorAll("button")) button.hidden = !data.offered.includes(button.dataset.do);
      this.fitted = undefined;
      this.fields = [...this.root.querySelectorAll("textarea")].sort((a, b) => a.dataset.cell - b.dataset.cell);
      this.fields.forEach((field, n) => { field.value = answers[n]; });
      this.focus = data.focus;
      this.asked = data.hint ? { action: "hint", cell: data.focus } : undefined;
    }
    this.data = data;
    const faulty = data.route.find((cell) => this.isFaulty(cell));
    if (this.asked?.action === "all" && faulty !== undefined) this.focus = this.asked.cell = faulty;
    if (this.asked?.action === "hint" && data.hint && data.focus === this.asked.after) this.focus = this.asked.cell = data.focus;
    this.part("details").hidden = !data.tree;
    if (this.tree !== data.tree) this.part("pane").innerHTML = this.tree = data.tree;
    this.draw();
    this.fit();
  }

  fit() {
    if (!this.root.offsetWidth) return;
    const height = heightInWindow(this.root, PEEK);
    const shape = [this.root.offsetWidth, height, this.part("controls").offsetHeight].join();
    if (shape !== this.fitted) fitPlayer(this.root, height, 24);
    this.fitted = shape;
  }

  // After Enter has moved on, a hint may be meant for the cell before. Python knows if it was wrong.
  ask(action) {
    const wantsHelp = action === "hint" || action === "show";
    const after = wantsHelp && this.asked?.action === "check" ? this.asked.cell : undefined;
    this.asked = { action, cell: this.focus, after };
    this.send({ do: action, after, at: Date.now() });
    this.draw();
  }

  send(request) {
    clearTimeout(this.saving);
    this.saving = undefined;
    window.cykKeeper?.sent(this.data.record, "answers");
    this.tell({ id: this.data.id, answers: this.fields.map((field) => field.value), focus: this.focus, request });
  }

  // A mark holds only for the text that it was given to.
  markOf(cell) {
    const mark = this.data.marks[cell];
    return mark?.text === this.fields[cell]?.value ? mark : undefined;
  }

  isFaulty(cell) {
    return ["wrong", "unreadable"].includes(this.markOf(cell)?.status);
  }

  draw() {
    this.fields.forEach((field, cell) => {
      const status = this.markOf(cell)?.status ?? "";
      field.parentElement.dataset.status = status;
      field.parentElement.classList.toggle("is-chosen", cell === this.focus);
      field.setAttribute("aria-invalid", this.isFaulty(cell));
    });
    const [start, end] = this.fields[this.focus].dataset.span.split("-").map(Number);
    this.root.querySelectorAll(".cyk-word").forEach((word, m) => word.classList.toggle("is-here", start <= m && m < end));
    const unchanged = this.fields.every((field, cell) => field.value === this.data.answers[cell]);
    this.say("score", unchanged ? this.data.score : "", "innerHTML");
    const cell = this.asked?.cell ?? this.focus;
    const feedback = this.feedbackOn(cell);
    const name = this.fields[cell].getAttribute("aria-label");
    const heading = cell === this.focus ? name : `Just checked: ${name.replace("Cell", "cell")}`;
    this.say("text", `${heading}\n${feedback || this.data.task}`, "textContent");
    this.pointAt(cell, this.asked && (this.asked.action === "hint" || this.isFaulty(cell)) ? feedback : "");
  }

  feedbackOn(cell) {
    if (this.asked?.action === "hint") return this.data.focus === cell ? this.data.hint : "";
    const mark = this.markOf(cell);
    return mark ? `${VERDICTS[mark.status]} ${mark.message}`.trim() : "";
  }

  // On a phone, the keyboard may hide the box below the chart. So feedback stands by its cell too.
  pointAt(cell, feedback) {
    const bubble = this.part("bubble");
    bubble.textContent = feedback;
    bubble.hidden = !feedback;
    if (!feedback) return;
    keepInView(this.part("board"), this.fields[cell].parentElement);
    const [box, origin] = [this.fields[cell].parentElement, this.root].map((it) => it.getBoundingClientRect());
    bubble.style.top = `${box.top - origin.top - 6}px`;
    bubble.style.setProperty("--tip", `${box.left + box.width / 2 - origin.left}px`);
  }

  say(part, text, how) {
    if (this.part(part)[how] !== text) this.part(part)[how] = text;
  }
}

export default function ({ data, parentElement, setStateValue }) {
  const root = parentElement.querySelector(".cyk-practice");
  if (!practices.has(root)) practices.set(root, new PracticeChart(root));
  const practice = practices.get(root);
  practice.tell = (work) => setStateValue("work", work);
  practice.update(data);
  return () => root.isConnected || clearTimeout(practice.saving); // as in host.js
}
