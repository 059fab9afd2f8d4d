"""The games of Theorems 1 and 4, in which one expert is perfect."""
