"""The benchmark of datalasso: `python -m benchmark --help`."""
