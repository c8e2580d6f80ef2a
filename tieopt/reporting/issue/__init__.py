"""The documents that an engineer issues: report.pdf, in three parts, and elevations.dxf."""
