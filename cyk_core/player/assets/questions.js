// The player's questions. A choice is marked here; a typed answer is marked by the host.

const GO_ON = '<button data-do="forward" class="is-primary">Go on</button>';
const KEPT = 100; // turns whose answers outlast a reload
const VERDICTS = { right: "✓ Right.", wrong: "✗ Not yet.", hint: "Hint" };

const isQuestion = (step) => step.id.endsWith("?");

class Questions {
  constructor(player) {
    this.player = player;
    this.part = player.part;
    this.part("form").oninput = () => this.typed();
    this.part("form").onkeydown = ({ key, target }) => {
      if (key === "Enter" && target === this.field) this.send();
    };
  }

  load(script, { solved = [], drafts = [] } = {}) {
    this.part("form").innerHTML = script.form;
    this.field = this.part("form").querySelector("input");
    this.solved = new Set(solved);
    this.drafts = new Map(drafts); // by step, what was typed
    this.praised = undefined; // the step that follows a right answer
    this.takesTurns = Boolean(this.player.host.mark) && script.steps.some(({ turn }) => turn);
    this.player.root.classList.toggle("has-buttons", this.takesTurns || script.steps.some(({ buttons }) => buttons));
  }

  // In an exercise, the first turn that is still to be answered is as far as the player goes.
  get limit() {
    const { holds, steps } = this.player.script;
    const open = holds ? steps.findIndex(({ turn, id }) => turn && !this.solved.has(id)) : -1;
    return open < 0 ? Infinity : open;
  }

  show(step) {
    this.step = step;
    this.isTurn = Boolean(step.turn) && this.takesTurns;
    if (step !== this.praised) this.praised = undefined;
    if (this.isTurn) this.field.value = this.drafts.get(step.id) ?? "";
    this.draw(step.buttons ?? "", this.isTurn);
    this.say(this.praised && "right", step.text);
    this.echo();
  }

  draw(buttons, hasForm) {
    if (buttons || this.buttons) this.part("actions").innerHTML = this.buttons = buttons;
    this.part("actions").toggleAttribute("hidden", !buttons);
    this.part("form").toggleAttribute("hidden", !hasForm);
    this.part("told").classList.toggle("has-row", hasForm || Boolean(buttons));
    this.part("told").classList.toggle("is-asking", isQuestion(this.step));
  }

  say(status, html) {
    const verdict = VERDICTS[status] ? `<b class="is-${status}-answer">${VERDICTS[status]}</b> ` : "";
    this.part("text").innerHTML = verdict + html;
  }

  tell(status, text, withQuestion = false) {
    this.say(status, "");
    this.part("text").append(text);
    if (withQuestion) this.part("text").insertAdjacentHTML("afterbegin", `${this.step.text}<br>`);
    this.player.reveal();
    this.part("text").scrollTo(0, withQuestion ? 1e6 : 0);
  }

  // What is typed appears in the cell too.
  echo(status = "") {
    this.cell?.removeAttribute("data-typed");
    this.cell?.removeAttribute("data-verdict");
    this.cell = this.isTurn && this.player.slots.elements.get(Object.keys(this.step.marks ?? {}).find((slot) => this.step.marks[slot] === "asked")) || undefined;
    if (this.cell && this.field.value.trim()) Object.assign(this.cell.dataset, { typed: this.field.value.replace(NO_ENTRIES, "∅"), verdict: status });
  }

  typed() {
    this.drafts.set(this.step.id, this.field.value);
    const turns = this.player.script.steps.filter(({ turn }) => turn);
    this.player.host.keep?.(turns.slice(0, KEPT).map(({ id }) => this.drafts.get(id) ?? ""));
    this.echo();
  }

  // True if there is a field to type in.
  focus() {
    const isOpen = !this.part("form").hidden;
    if (isOpen) this.field.focus({ preventScroll: true });
    return isOpen;
  }

  send(hint = false) {
    if (hint || this.field.value.trim()) this.player.host.mark({ step: this.step.id, text: this.field.value, hint });
    else this.tell("", "Give an answer first.", true);
  }

  hear({ solved = [], reply }) {
    for (const id of solved) this.solved.add(id);
    if (!reply || reply.id === window.cykHeard) return;
    window.cykHeard = reply.id; // the host may make a new player while a reply is on its way
    if (reply.step !== this.step.id) return;
    this.echo(reply.status);
    if (reply.status === "right") this.praise();
    else this.tell(reply.status, reply.message, true);
  }

  choose(button) {
    if (button.dataset.choice === "right") return this.praise();
    button.disabled = true;
    this.player.root.focus({ preventScroll: true });
    this.tell("wrong", button.dataset.feedback, true);
  }

  // With a reason to read, the player stays; otherwise the next step is the reward.
  praise() {
    const { player, step } = this;
    this.solved.add(step.id);
    player.root.focus({ preventScroll: true });
    if (step.why) {
      this.draw(GO_ON, false);
      this.tell("right", step.why);
    } else {
      this.praised = player.script.steps[player.neighbour(1)];
      player.act("forward");
    }
  }

  recap({ recap }) {
    return recap && !this.solved.has(recap[0]) ? recap[1] : "";
  }
}
