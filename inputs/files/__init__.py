"""Each kind of file to sheets of cells."""
