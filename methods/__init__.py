"""The effective length factor K, one module for each method."""
