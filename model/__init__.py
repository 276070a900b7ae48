"""Frozen frames, members and sections, in newtons and metres."""
