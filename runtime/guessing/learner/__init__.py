"""The one statistical learner, which the guesser, the tagger and the glosser share.

`classifier` is a small neural network over hashed features, which `feature_table` counts and
numbers. A learner puts its choices to a classifier: `labeller` does so for a sequence of labels.
`parts` trains a learner, and holds its weights and whatever else a model stores.
"""
