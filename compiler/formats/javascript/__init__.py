"""The `.mjs` export: a morphology, with a runtime in JavaScript that reads its `.fst`.

Each `.js` file follows a part of `morphc.runtime`, and a test holds it to that part's answers.
`network.js` reads the file, `walker.js` is the quick lookup, `search.js` the exact search that it
falls back on, `request.js` asks by features, and `spelling/` suggests. `morphology.js` is their
face, which `api.d.ts` declares. `bundling.py` joins them into one text, and `module.py` writes it.
"""
