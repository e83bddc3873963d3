"""DCC-EX command stations."""
