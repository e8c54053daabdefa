"""Pictures of the DFS decomposition: the graph by pieces, the tree, and M."""
