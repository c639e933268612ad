"""Random programs, and the tests that run each in several ways."""
