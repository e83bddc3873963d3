"""C/MRI nodes (NMRA LCS-9.10.1)."""
