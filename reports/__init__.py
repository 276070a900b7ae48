"""Results as pages, workbooks and JSON."""
