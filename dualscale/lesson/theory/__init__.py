"""The theory page's text, and the live checks of its results."""
