"""The page of a published dictionary. `main.js` is where it starts."""
