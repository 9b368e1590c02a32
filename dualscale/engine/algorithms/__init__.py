"""One file for each algorithm. `engine/rules.py` lists them."""
