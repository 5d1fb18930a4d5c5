// The player. It replays a script that Python wrote (see script.py), and knows nothing of grammars.
// Its host is told where it stands, and answers its questions when it can: a step never waits.

const SETTLE = 70; // ms without a step before the host is told
const PATIENCE = 250; // ms without an answer before the side pane is dimmed

class Player {
  constructor(root, host) {
    this.root = root;
    this.host = host;
    const parts = {};
    this.part = (name) => (parts[name] ??= root.querySelector(`.cyk-${name}`));
    this.questions = new Questions(this);
    this.listeners = new AbortController();
    const { signal } = this.listeners;
    this.user = listenForKeys(root, (action) => this.act(action), signal);
    root.addEventListener("click", (event) => this.click(event), { signal });
    this.part("slider").oninput = (event) => this.jump(this.visible[event.target.value - 1]);
    this.part("speed").onchange = () => {
      if (this.user.pointing) root.focus({ preventScroll: true });
      if (this.timer) this.play();
    };
    addEventListener("resize", () => this.fit(), { signal });
    this.watcher = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));
    this.watcher.observe(host.page ?? document.body);
  }

  destroy() {
    this.pause();
    clearTimeout(this.settling);
    this.listeners.abort();
    this.watcher.disconnect();
  }

  load(script, stepId, size, progress) {
    this.pause();
    this.script = script;
    this.answers = new Map();
    this.guided = this.fitted = undefined;
    this.part("board").innerHTML = script.board;
    this.part("grammar").innerHTML = script.rules;
    this.root.classList.toggle("has-rules", Boolean(script.rules));
    this.root.classList.toggle("has-dense", script.board.includes("cyk-chart is-dense"));
    this.turnTo(this.tab ?? "pane");
    this.questions.load(script, progress);
    this.part("title").textContent = script.title;
    this.part("pane").innerHTML = this.paneHtml = "";
    this.part("code").innerHTML = script.code.flat()
      .map(([name, text]) => `<div data-line="${name}"><code>${text}</code><var></var></div>`).join("");
    this.root.style.setProperty("--code-lines", Math.max(...script.code.map((part) => part.length)));
    this.part("sizes").innerHTML = "<span>by</span>" + script.sizes
      .map(([name, , label]) => `<button data-size="${name}">${label}</button>`).join("");
    this.slots = new Slots(this.root, script.steps);
    const find = (test) => script.steps.findIndex((step) => test(step.id));
    const cell = stepId.split(/[.?]/)[0];
    const places = [
      this.opening ? find((id) => id.startsWith(`${this.opening}.`)) : -1,
      find((id) => id === stepId), find((id) => id === cell), 0,
    ];
    const opened = places[0] >= 0;
    this.opening = undefined;
    this.index = this.anchor = Math.min(places.find((index) => index >= 0), this.questions.limit);
    this.resize(size);
    this.fit();
    if (opened) this.report();
  }

  get step() {
    return this.script.steps[this.index];
  }

  // A coarser size shows the step that ends the present one; the finer place is kept for a return.
  resize(size) {
    const [name, bit] = this.script.sizes.find(([other]) => other === size) ?? this.script.sizes.at(-1);
    this.size = name;
    this.visible = this.script.steps.flatMap((step, index) => (step.sizes & bit ? [index] : []));
    this.part("slider").max = this.visible.length;
    // In any font, "Step  of " is no wider than eight digits.
    this.part("position").style.setProperty("--longest", `${8 + 2 * Math.max(2, String(this.script.steps.length).length)}ch`);
    for (const button of this.part("sizes").querySelectorAll("button")) {
      button.setAttribute("aria-pressed", button.dataset.size === name);
    }
    this.show(this.visible.find((index) => index >= this.anchor));
  }

  go(index) {
    this.anchor = Math.min(index, this.questions.limit);
    const isHeld = index > this.anchor && this.anchor === this.index;
    this.show(this.anchor);
    if (isHeld) this.questions.tell("", "Answer this to go on. A hint may help.", true);
    this.report();
  }

  jump(index) {
    this.pause();
    this.go(index);
  }

  show(index) {
    this.index = index;
    this.selected = undefined;
    const { step } = this;
    this.slots.fill(index);
    const place = this.visible.indexOf(index) + 1;
    const position = `Step ${place} of ${this.visible.length}`;
    this.part("position").textContent = position;
    this.part("slider").value = place;
    this.part("slider").setAttribute("aria-valuetext", position);
    this.questions.show(step);
    this.part("open").hidden = !(step.closed && this.host.canOpen);
    this.root.dataset.step = step.id;
    this.showCode();
    const guide = this.questions.recap(step) + (step.guide ?? "");
    if (this.guided !== guide) this.part("guide").innerHTML = this.guided = guide;
    this.showPane();
    this.reveal();
  }

  showCode() {
    const { line: current, values } = this.step;
    const holds = (part, line) => part.some(([name]) => name === line);
    const listing = this.script.code.find((part) => holds(part, current)) ?? this.script.code[0];
    for (const line of this.part("code").children) {
      line.toggleAttribute("hidden", !holds(listing, line.dataset.line));
      line.classList.toggle("is-on", line.dataset.line === current);
      const value = values?.[line.dataset.line] ?? "";
      if (line.lastChild.textContent !== value) line.lastChild.textContent = value;
    }
  }

  // Scrolls the cell and the rule into view, and sets a long narration in smaller type.
  reveal() {
    const text = this.part("text");
    text.classList.toggle("is-long", false);
    const isLong = text.scrollHeight > text.clientHeight;
    for (const [name, mark] of [["board", isQuestion(this.step) ? "asked" : "here"], ["grammar", "on"]]) {
      keepInView(this.part(name), this.slots.find(mark, this.part(name)));
    }
    text.classList.toggle("is-long", isLong);
  }

  get ask() {
    return this.selected ?? this.step.ask ?? "";
  }

  showPane() {
    const answer = this.answers.get(this.ask) ?? this.host.lookUp?.(this.ask);
    this.part("pane").ariaBusy = true;
    this.showCover(answer?.cover ?? "");
    clearTimeout(this.drawing); // the pane is redrawn, or dimmed, after the step's own frame
    this.drawing = setTimeout(() => this.drawPane(answer), answer ? 20 : PATIENCE);
    // A selection's own marks take the place of the step's. At the end, the best tree is lit.
    const lit = this.selected || this.step.id === "end";
    const own = lit && Object.keys(answer?.marks ?? {}).length;
    this.slots.mark(own ? answer.marks : this.step.marks ?? {}, own ? {} : this.step.badges ?? {});
    this.arrows = (own ? answer.arrows : this.step.arrows) ?? [];
    drawArrows(this.part("board"), this.slots, this.arrows);
  }

  showCover(html) {
    if (html === this.covered) return;
    this.part("cover").innerHTML = this.covered = html;
    this.part("cover").hidden = !html;
  }

  drawPane(answer) {
    const pane = this.part("pane");
    pane.classList.toggle("is-stale", !answer);
    pane.ariaBusy = !answer;
    if (!answer || answer.html === this.paneHtml) return;
    pane.innerHTML = this.paneHtml = answer.html;
    pane.scrollTo(0, 0);
    pane.querySelector("pre")?.scrollTo(0, 1e6); // as a terminal does
  }

  receive(ask, answer) {
    if (this.answers.has(ask)) return;
    this.answers.set(ask, answer);
    if (ask === this.ask) this.showPane();
  }

  offerPredict(offered, chosen) {
    this.part("predict").hidden = !offered;
    this.part("predict").setAttribute("aria-pressed", chosen);
  }

  // A host that offers a DataFrame lays it over the board, and is told how much room there is.
  offerFrame(offered, chosen) {
    this.part("switch").hidden = !offered;
    this.showsFrame = offered && chosen;
    this.root.classList.toggle("shows-frame", this.showsFrame);
    for (const button of this.part("switch").children) {
      button.setAttribute("aria-pressed", (button.dataset.table === "frame") === this.showsFrame);
    }
  }

  get room() {
    const { offsetWidth, offsetHeight } = this.part("board");
    return this.showsFrame ? [offsetWidth, offsetHeight] : undefined;
  }

  report(delay = SETTLE) {
    clearTimeout(this.settling);
    const wait = this.timer && !this.showsFrame ? 600 : delay; // in fast play, only when it stops
    const view = () => ({ step: this.step.id, size: this.size, ask: this.ask, open: this.opening, room: this.room });
    this.settling = setTimeout(() => this.host.tell?.(view()), wait);
  }

  play() {
    clearInterval(this.timer);
    this.timer = setInterval(() => this.advance(), Number(this.part("speed").value));
    this.part("play").textContent = "Pause";
  }

  advance() {
    this.go(this.neighbour(1));
    if (this.step.guide || isQuestion(this.step) || this.index === this.visible.at(-1)) this.pause(true);
  }

  pause(report = false) {
    clearInterval(this.timer);
    this.timer = undefined;
    this.part("play").textContent = "Play";
    if (report) this.report(0);
  }

  neighbour(offset) {
    return this.visible[this.visible.indexOf(this.index) + offset] ?? this.index;
  }

  act(action) {
    if (!this.script) return;
    if (action === "type") this.questions.focus();
    if (action === "enter" && !this.questions.focus()) this.act("forward");
    if (action === "check" || action === "hint") this.questions.send(action === "hint");
    if (action === "first") this.jump(this.visible[0]);
    if (action === "back") this.jump(this.neighbour(-1));
    if (action === "forward") this.jump(this.neighbour(1));
    if (action === "last") this.jump(this.visible.at(-1));
    if (action === "open") this.open();
    if (action === "present") this.present(!this.root.classList.contains("is-presenting"));
    if (action === "leave" && document.activeElement === this.questions.field) this.root.focus({ preventScroll: true });
    else if (action === "leave") this.present(false);
    if (action === "play" && this.timer) this.pause(true);
    else if (action === "play") {
      this.play();
      if (this.index === this.visible.at(-1)) this.go(this.visible[0]);
      else this.advance();
    }
  }

  // In a long trace, a cell's finer steps come from the host.
  open() {
    this.pause();
    this.opening = this.step.id;
    if (this.size === this.script.sizes[0][0]) this.resize(this.script.sizes[1][0]);
    this.report(0);
  }

  present(on) {
    this.root.classList.toggle("is-presenting", on);
    this.part("present").textContent = on ? "Leave" : "Present";
    this.fit();
  }

  fit() {
    if (!this.script || !this.root.offsetWidth) return;
    const presenting = this.root.classList.contains("is-presenting");
    const height = heightInWindow(this.root, this.host.page ? PEEK : 10);
    const shape = [this.root.offsetWidth, height, presenting && innerHeight].join();
    if (shape !== this.fitted) {
      this.fitted = shape;
      fitPlayer(this.root, height, presenting ? 40 : 26);
      this.reveal();
      drawArrows(this.part("board"), this.slots, this.arrows);
      if (this.showsFrame) this.report();
    }
    if (this.showsFrame) this.host.cover?.(this.part("board"));
  }

  click({ target }) {
    const button = target.closest("button") ?? target.closest(".cyk-cell")?.querySelector(".cyk-name");
    if (!button) return;
    const { do: action, size, tab, table, ask, act, choice, key } = button.dataset;
    if (action) this.act(action);
    if (act) this.host.act?.(act);
    if (choice) this.questions.choose(button);
    if (key) tapIn(this.questions.field, button.dataset);
    if (tab) this.turnTo((this.tab = tab));
    if (table) {
      this.offerFrame(true, table === "frame");
      this.fit();
      this.report(0);
    }
    if (size) {
      this.resize(size);
      if (this.step.closed && size !== this.script.sizes[0][0] && this.host.canOpen) this.open();
      else this.report();
    }
    // While an outside score is asked for, an entry's details would give it away.
    if (ask && !(isQuestion(this.step) && this.step.id.startsWith("o"))) {
      this.pause();
      this.turnTo((this.tab = "pane"));
      this.selected = ask;
      this.showPane();
      this.report(0);
    }
  }

  // With no grammar to show, there is room for both.
  turnTo(tab) {
    const hasTabs = Boolean(this.script.rules);
    this.part("code").hidden = hasTabs && tab !== "code";
    this.part("pane").hidden = hasTabs && tab === "code";
    for (const button of this.part("tabs").children) button.setAttribute("aria-pressed", button.dataset.tab === tab);
  }
}
