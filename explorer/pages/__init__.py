"""One thin page per topic. Each has ``show()``; ``app.PAGES`` lists them."""
