"""LCC (OpenLCB) over GridConnect."""
