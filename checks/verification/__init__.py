"""Published cases, recomputed by the installed product."""
