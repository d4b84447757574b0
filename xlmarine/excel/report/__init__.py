"""The calculation as a PDF that can be checked with a pencil, and signed."""
