"""The calculation package: what goes on its pages."""
