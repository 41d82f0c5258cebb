"""The motions of a model's equations, each with its numerical error."""
