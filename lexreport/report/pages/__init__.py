"""Each kind of page, as the small records that its template shows."""
