"""Files to a valid model."""
