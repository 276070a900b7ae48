"""The figures of the package, as SVG."""
