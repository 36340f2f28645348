"""Commands that ask a morphology about words. They need no compiler, so a `.pyz` has them."""
