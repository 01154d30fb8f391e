"""The one record of each classified word: its counterparts, its origin, and why they are alike."""
