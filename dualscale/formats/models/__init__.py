"""From a linear model to a Problem: Solver models and LP files."""
