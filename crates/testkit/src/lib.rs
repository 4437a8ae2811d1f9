//! Fields and naive references shared by the tests and benchmarks.
