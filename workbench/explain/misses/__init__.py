"""What comes nearest to a word that the network lacks."""
