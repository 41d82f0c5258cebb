"""From what a user wrote, in a file or in Python, to a checked model and its claims."""
