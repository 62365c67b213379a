"""A Bur engine such as a newcomer writes, with switchable slips. It shares nothing with the other engines."""
