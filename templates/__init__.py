"""Jinja templates and stylesheets of the calculation package."""
