"""Records of a test run, for people and for other tools."""
