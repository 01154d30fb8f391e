"""Results to figures, pages and exports, published as one folder."""
