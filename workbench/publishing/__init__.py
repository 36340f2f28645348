"""`publish`: a grammar as a dictionary site, made of plain files.

The browser does the work, with the JavaScript runtime and the grammar's own `.fst`. So the site
knows every form that the grammar makes, and no form is stored. What the `.fst` cannot tell is
worked out here, once:

- `lemmas.py` lists the lemmas in the network, and `headwords.py` adds their glosses;
- `tags.py` says what each tag is called and where it goes in a table, by `terms.py`;
- `letters.py` chooses the letters that get buttons;
- `translations.py` reads the user's words for ours.

`publisher.py` joins these with the page in `site/`, and `folder.py` puts the files in place.
"""
