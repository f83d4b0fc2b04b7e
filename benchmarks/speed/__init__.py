"""StormCal's speed beside its peers. Start it with benchmarks/run."""
