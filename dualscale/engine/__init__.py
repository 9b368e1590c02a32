"""The algorithms. Start reading at `cut_rule.py`. Nothing here does I/O or draws."""
