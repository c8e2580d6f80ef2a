"""A building file, and the zones that it is cut into."""
