"""Core analysis tables, as laboratories send them."""
