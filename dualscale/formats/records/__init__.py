"""From tables of text to a Problem: the roles of columns, numbers, and conventions."""
