"""The built-in studies: each paper's claims, plots and design tools."""
