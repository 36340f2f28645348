"""Running the commands of an xfst or foma script."""
