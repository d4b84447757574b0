"""The one boundary between cells and the library. Every host calls worksheet functions through it."""
