"""Named points, boards and their drivers."""
