"""A drawing as Plotly JSON, SVG or TikZ."""
