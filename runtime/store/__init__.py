"""The `.fst` file, and the network, symbols and features that it holds."""
