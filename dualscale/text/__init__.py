"""Rich text, lists and plurals, and the ways to write a number."""
