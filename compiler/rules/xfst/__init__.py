"""xfst and foma scripts, as cascades of rules that apply to a lexicon one by one."""
