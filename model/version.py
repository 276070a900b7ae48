"""The version of Sidesway, and of the results that it writes."""

VERSION = "0.1.0"
RESULTS_FORMAT = 1
