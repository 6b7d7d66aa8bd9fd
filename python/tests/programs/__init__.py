"""Random programs in GP and in Sage, and what those systems make of them."""
