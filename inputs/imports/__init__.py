"""Exports of analysis programs to an ordinary schedule."""
