"""A synthetic city with a known truth, for benchmarks of whole flow surveys."""
