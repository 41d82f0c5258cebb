"""What the design tools share: physical units in, tables and files out."""
