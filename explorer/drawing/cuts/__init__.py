"""The pictures of the Cuts page: a count with its terms, and the ranking of weak spots."""
