"""What runs the tests. test/README.md describes each kind."""
