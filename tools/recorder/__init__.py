"""Records and replays a run."""
