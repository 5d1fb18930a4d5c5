// The named places that steps fill and mark. Only what differs from the last step is touched.

class Slots {
  constructor(root, steps) {
    this.steps = steps;
    this.index = -1;
    this.elements = new Map();
    this.shown = new Map(); // name: the HTML that it holds
    this.marked = new Map(); // element: its class
    this.badged = [];
    this.changes = new Map(); // name: [step, html] for each time that it is filled for good
    this.learn(root);
    steps.forEach((step, index) => {
      for (const [name, html] of Object.entries(step.put ?? {})) {
        if (!this.changes.has(name)) this.changes.set(name, []);
        this.changes.get(name).push([index, html]);
      }
    });
  }

  learn(within) {
    for (const element of within.querySelectorAll("[data-slot]")) this.elements.set(element.dataset.slot, element);
  }

  fill(index) {
    const { flash } = this.steps[index];
    const passed = this.steps.slice(Math.min(this.index, index) + 1, Math.max(this.index, index) + 1);
    const touched = [flash, this.steps[this.index]?.flash, ...passed.map((step) => step.put)];
    for (const name of new Set(touched.flatMap((slots) => Object.keys(slots ?? {})))) {
      const html = flash?.[name] ?? this.changes.get(name)?.findLast(([at]) => at <= index)?.[1] ?? "";
      const element = this.elements.get(name);
      if (!element || html === (this.shown.get(name) ?? "")) continue;
      element.innerHTML = html;
      this.shown.set(name, html);
      this.learn(element);
    }
    this.index = index;
  }

  mark(marks, badges) {
    const marked = new Map(Object.entries(marks).map(([name, mark]) => [this.elements.get(name), `is-${mark}`]));
    marked.delete(undefined);
    for (const [element, name] of this.marked) if (marked.get(element) !== name) element.classList.remove(name);
    for (const [element, name] of marked) element.classList.toggle(name, true);
    this.marked = marked;
    for (const element of this.badged) element.removeAttribute("data-badge");
    this.badged = Object.entries(badges).map(([name, text]) => {
      this.elements.get(name).dataset.badge = text;
      return this.elements.get(name);
    });
  }

  find(mark, within) {
    return [...this.marked].find(([element, name]) => name === `is-${mark}` && within.contains(element))?.[0];
  }
}
