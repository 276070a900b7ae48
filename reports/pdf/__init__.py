"""HTML to one numbered, bookmarked PDF."""
