"""The mutation score: plant bugs in a copy of the tree, and see what finds them."""
