"""Other tools' formats for a network: AT&T text and HFST's optimized lookup."""
