"""The timeline, the side panels and the comparison charts."""
