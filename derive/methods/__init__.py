"""General symbolic methods, which know no study."""
