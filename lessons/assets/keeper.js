// The browser's half of keeping a visitor's work. panels/keeper.py is the other.

const TROUBLES = {
  forbidden: "This browser does not let CYK Lab keep your work, so it lasts only while this tab is open. To keep it, use Share.",
  full: "There is no room in this browser for your latest work, so it lasts only while this tab is open. To keep it, use Share.",
  crowded: "This browser held as much work as CYK Lab keeps, so some of the oldest was let go.",
  elsewhere: "You have changed these answers in another tab. Reload this one before you go on or hand in.",
};
// A field holds what is typed in it until it is left. By the keys of their widgets:
const DRAFTS = {
  "grammar-text": "grammar", sentence: "sentence", corpus: "corpus",
  "setting-conversion": "conversion", "setting-other_grammar": "other_grammar",
};
const COPY = /^lesson\/tab:(\d+):/; // of another tab's version, whose place it takes once it is changed
const LONGEST_HIDING = 10_000; // ms

class Keeper {
  constructor() {
    this.store = new Store();
    this.queue = Promise.resolve();
    this.notice = Object.assign(document.createElement("p"), { className: "cyk-storage", role: "status", hidden: true });
    this.reset();
    this.others = new BroadcastChannel("cyk-lab");
    this.others.onmessage = () => this.then(() => this.forget().then(() => this.handOver(true)));
    this.opened = new Set(); // the assignments that this tab has shown
    this.twins = new BroadcastChannel("cyk-lab-homework");
    this.twins.onmessage = ({ data }) => this.opened.has(data) && this.say("elsewhere");
    const fieldOf = (target) => Object.entries(DRAFTS).find(([key]) => target.closest?.(`.st-key-${key}`))?.[1]
      ?? target.closest?.("[class*=st-key-written-]")?.className.match(/written-\d+/)[0];
    const onField = (type, work) => addEventListener(type, (event) => {
      const field = fieldOf(event.target);
      if (field && this.lesson) work(`lesson/${this.lesson}`, field, event);
    }, true);
    onField("input", (name, field, { target }) => this.note(name, field, target.value));
    onField("focusout", (name, field) => this.sent(name, field));
    onField("keydown", (name, field, { key, ctrlKey, metaKey }) => {
      if (key === "Enter" && (ctrlKey || metaKey || field === "sentence")) this.sent(name, field);
    });
    // After a reconnection the session may be a new one, and Streamlit would not run it unasked.
    addEventListener("message", ({ data, source }) => {
      if (source === window && data?.type === "WEBSOCKET_CONNECTED") setTimeout(() => this.greetAgain(), 50);
    });
    addEventListener("beforeunload", (event) => [...this.unstored].some((name) => this.mine.get(name)?.work) && event.preventDefault());
    watchHistory();
    closeDrawerAfterChoice();
  }

  reset() {
    this.mine = new Map(); // by name, the version that this tab goes on from
    this.stored = new Map(); // and the id of the last of them that reached the store
    this.unstored = new Set();
    this.texts = new Map();
    this.onTheWay = new Map(); // by name, the unsent fields that have now been sent
  }

  // One thing at a time, in the order asked.
  then(work) {
    this.queue = this.queue.then(work).catch(reportError);
  }

  greet({ visit, handovers, forgets, embedded }, place, tell) {
    document.body.classList.toggle("cyk-embedded", Boolean(embedded)); // a :has() in its place would slow every step
    this.tell = tell;
    if (this.notice.parentNode !== place) place.append(this.notice);
    if (visit === this.visit) return;
    Object.assign(this, { visit, handovers, lastSave: 0, isReady: false });
    this.hide(true);
    this.then(async () => {
      if (forgets) await this.forget().then(() => this.others.postMessage("forget"));
      await this.handOver(false);
    });
  }

  greetAgain() {
    if (this.isReady) this.tell("hello", Date.now());
    else if (this.parcel) this.tell("stored", this.parcel);
  }

  async forget() {
    this.reset();
    returnedTo = undefined;
    attempt(() => delete sessionStorage.cykVersions);
    attempt(() => delete localStorage.cykMark);
    await this.store.clear().catch(() => {});
  }

  async handOver(isForgetting) {
    const found = await this.store.readAll().catch(() => this.say("forbidden"));
    const versions = [...found?.versions ?? [], ...[...this.unstored].flatMap((name) => this.mine.get(name) ?? [])];
    const own = new Set([...attempt(() => JSON.parse(sessionStorage.cykVersions)) ?? [], ...[...this.mine.values()].map(({ id }) => id)]);
    const rank = ({ id, work }) => 2 * own.has(id) + Boolean(work);
    versions.sort((a, b) => rank(a) - rank(b) || a.id - b.id);
    for (const [name, text] of found?.texts ?? []) this.texts.set(name, text);
    this.mine = new Map(versions.map((version) => [version.name, version]));
    for (const [name, { id, unsent }] of this.mine) {
      if (!this.unstored.has(name)) this.stored.set(name, id);
      this.onTheWay.set(name, new Set(Object.keys(unsent ?? {})));
    }
    this.isReady = !versions.length && !isForgetting;
    this.hide(!this.isReady);
    if (this.isReady) return;
    const needed = versions.flatMap(({ needs }) => Object.keys(needs ?? {}));
    this.parcel = {
      visit: this.visit,
      handovers: this.handovers++,
      records: versions,
      texts: Object.fromEntries(needed.map((name) => [name, this.texts.get(name)])),
      query: isForgetting ? "" : location.search,
      own: isOwnAddress(),
    };
    this.tell("stored", this.parcel);
  }

  // Python's news, at each end of a run.
  save({ visit, handovers, save, lesson, homework, name: shown, token, records, texts, unreadable, greets }) {
    if (visit !== this.visit || handovers !== this.handovers || save <= this.lastSave) return;
    if (this.lesson !== undefined && this.lesson !== lesson) document.querySelector(STREAMLIT.scroller)?.scrollTo(0, 0);
    Object.assign(this, { lesson, lastSave: save, isReady: true, parcel: undefined });
    if (homework) this.opened.add(lesson);
    if (!greets) this.hide(false);
    showAddress(shown, token);
    for (const [name, { id }] of this.mine) if (unreadable.includes(id)) [this.mine, this.stored].forEach((map) => map.delete(name));
    for (const [name, text] of Object.entries(texts)) this.texts.set(name, text);
    const whole = records.filter(({ needs }) => needs.every((name) => this.texts.has(name)));
    if (whole.length < records.length) this.tell("missing", Date.now());
    for (const { name, text, needs, work } of whole) {
      const sizes = this.mine.get(name)?.needs ?? {};
      if (text === (this.mine.get(name)?.text ?? "") && (text || !COPY.test(name))) continue;
      if (!text) this.mine.delete(name);
      this.write(name, { text, work, needs: Object.fromEntries(needs.map((each) => [each, sizes[each] ?? bytesOf(this.texts.get(each))])) });
    }
    for (const [name, fields] of this.onTheWay) {
      const unsent = Object.entries(this.mine.get(name)?.unsent ?? {});
      if (unsent.some(([field]) => fields.has(field))) this.write(name, { unsent: Object.fromEntries(unsent.filter(([field]) => !fields.has(field))) });
    }
    this.onTheWay.clear();
  }

  // What the server has not heard yet is kept with its record, until the server next speaks.
  note(name, field, value) {
    if (!this.isReady) return;
    const { unsent, work } = this.mine.get(name) ?? {};
    this.onTheWay.get(name)?.delete(field);
    if (this.opened.has(this.lesson)) this.twins.postMessage(this.lesson);
    this.write(name, { unsent: { ...unsent, [field]: value }, work: work || field !== "step" });
  }

  sent(name, field) {
    if (this.isReady) this.onTheWay.set(name, new Set([...this.onTheWay.get(name) ?? [], field]));
  }

  write(name, changes) {
    this.lastId = Math.max((this.lastId ?? 0) + 1, Date.now() * 1000 + Math.floor(Math.random() * 1000));
    const version = { text: "", ...this.mine.get(name), ...changes, name, id: this.lastId, bytes: 0 };
    version.bytes = bytesOf(version);
    this.mine.set(name, version);
    if (!version.text && !Object.keys(version.unsent ?? {}).length) this.mine.delete(name);
    this.unstored.add(name);
    this.then(() => this.flush(name));
  }

  async flush(name) {
    if (!this.unstored.has(name)) return;
    const version = this.mine.get(name);
    const copied = Number(name.match(COPY)?.[1]);
    try {
      if (await this.store.replace([this.stored.get(name), copied], version, this.texts)) this.say("crowded");
    } catch {
      this.say(this.trouble === "forbidden" ? "forbidden" : "full");
      return;
    }
    this.stored.set(name, version?.id);
    if (this.mine.get(name) === version) this.unstored.delete(name);
    if (this.trouble === "full" && !this.unstored.size) this.say(undefined);
    attempt(() => { sessionStorage.cykVersions = JSON.stringify([...this.stored.values()]); });
  }

  say(trouble) {
    this.trouble = trouble;
    this.notice.textContent = TROUBLES[trouble] ?? "";
    this.notice.hidden = !trouble;
  }

  // A page that is about to be replaced by the visitor's own is not shown.
  hide(isHidden) {
    clearTimeout(this.hiding);
    document.body.classList.toggle("cyk-restoring", isHidden);
    if (isHidden) this.hiding = setTimeout(() => this.hide(false), LONGEST_HIDING);
  }
}

export default function ({ data, parentElement, setTriggerValue }) {
  const keeper = (window.cykKeeper ??= new Keeper());
  if (data.greets) keeper.greet(data, parentElement, setTriggerValue);
  else keeper.latest = data; // the end of a run may be mounted before its greeting is
  for (const news of [data, keeper.latest]) if (news) keeper.then(() => keeper.save(news));
}
