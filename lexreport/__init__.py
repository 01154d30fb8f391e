"""Lexical similarity by graph diffusion."""
