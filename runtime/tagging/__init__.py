"""Running text: its tokens, its sentences, and the formats that taggers write."""

from morphc.runtime.tagging.tokens import Token as Token  # as pickles name it
