"""Running beside the dispatchers, and the record of what both did."""
