"""The HTML report and the terminal's table of verdicts."""
