"""Elevations, layouts and sections. Each is drawn once, and then written as SVG or DXF."""
