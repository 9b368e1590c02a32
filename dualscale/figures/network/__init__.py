"""Pictures of a network: layout, routing, labels, styles and views."""
