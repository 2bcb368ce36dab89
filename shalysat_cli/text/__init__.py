"""Bytes, cells and tables; nothing here knows of wells."""
