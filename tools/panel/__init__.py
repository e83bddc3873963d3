"""The signal panel in the browser."""
