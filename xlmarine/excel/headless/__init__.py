"""Recalculation without Excel, on the formualizer engine."""
