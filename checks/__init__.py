"""Findings, member strength and the limits that the codes set on their methods."""
