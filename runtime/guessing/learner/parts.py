"""Training a learner, and storing a model as named parts."""

from __future__ import annotations

import json
import threading
import zlib
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple, Protocol

from morphc.runtime.errors import FormatError
from morphc.runtime.guessing.learner.classifier import Classifier
from morphc.runtime.kernels.ints import Ints

# What reading parts, and using what they hold, may raise if they were forged.
DAMAGE = (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, zlib.error)
_MOST_BYTES = 1 << 28

# What a learner is given for one example, after its group, such as the example's lemma.
Instance = tuple[Hashable, Any]


class Turns:
    """A lock for the threads that share a model. Under it, `DAMAGE` is a `FormatError`.

    A model that was not stored cannot be damaged, and has no `complaint`.
    """

    def __init__(self, complaint: str | None) -> None:
        self._lock = threading.RLock()
        self._complaint = complaint

    def __enter__(self) -> None:
        self._lock.acquire()

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        self._lock.release()
        if self._complaint and isinstance(error, DAMAGE):
            raise FormatError(self._complaint) from error


class Learner(Protocol):
    """Something that learns by putting choices to a classifier."""

    classifier: Classifier

    def count_features(self, given: Any, group: int) -> int: ...

    def learn(self, given: Any) -> int: ...


class Schedule(NamedTuple):
    """The settings of stochastic gradient descent."""

    least_groups: int  # that must have a feature, so that no example is just memorised
    most_features: int
    rounds: int
    rate: int  # of the first round, in 1024ths; it falls to nothing
    spread: int = 1  # of the first weights


def fit(learner: Learner, instances: Iterable[Instance], schedule: Schedule) -> Ints:
    """Train on instances whose groups are together. Gives the features that were used."""
    from random import Random

    groups: dict[Hashable, int] = {}
    examples = []
    for group, given in instances:
        learner.count_features(given, groups.setdefault(group, len(groups) + 1))
        examples.append(given)
    classifier = learner.classifier
    features = classifier.table.commonest(schedule.least_groups, schedule.most_features)
    classifier.begin_learning(features, schedule.spread)
    random = Random(1).random  # the one method whose results Python promises to keep
    for left in range(schedule.rounds, 0, -1):
        classifier.rate = max(1, schedule.rate * left // schedule.rounds)
        for given in sorted(examples, key=lambda _: random()):
            learner.learn(given)
    return features


class Parts:
    """The parts of a model by name, each compressed: JSON values, and classifiers' weights."""

    def __init__(self, packed: dict[str, bytes] | None = None) -> None:
        self._packed = packed or {}

    def __contains__(self, name: str) -> bool:
        return name in self._packed

    def __getitem__(self, name: str) -> Any:
        return json.loads(self._unpacked(name))

    def __setitem__(self, name: str, value: object) -> None:
        text = json.dumps(value, ensure_ascii=False, separators=(",", ":"))
        self._packed[name] = zlib.compress(text.encode())

    def raw(self, name: str) -> bytes:
        return self._packed[name]

    def add_raw(self, name: str, data: bytes) -> None:
        """For what is compressed already, such as another model."""
        self._packed[name] = data

    def _unpacked(self, name: str) -> bytes:
        return zlib.decompressobj().decompress(self._packed[name], _MOST_BYTES)

    def train(
        self, name: str, learner: Learner, instances: Iterable[Instance], schedule: Schedule
    ) -> None:
        self[f"{name} clues"] = fit(learner, instances, schedule).tolist()
        self._packed[name] = zlib.compress(learner.classifier.rounded_weights(), 3)

    def restore(self, name: str, learner: Learner) -> None:
        """Weights are always used in their stored form, so a file answers as its source does."""
        learner.classifier.restore(Ints(self[f"{name} clues"]), self._unpacked(name))

    def to_bytes(self, revision: int) -> bytes:
        sizes = {name: len(self._packed[name]) for name in sorted(self._packed)}
        contents = json.dumps({"revision": revision, "parts": sizes}).encode()
        return b"".join([contents, b"\n", *(self._packed[name] for name in sizes)])


def read_parts(data: bytes, revision: int) -> Parts | None:
    """None if they are of another revision. Bad data raises one of `DAMAGE`."""
    at = data.index(b"\n") + 1
    contents = json.loads(data[:at])
    if contents["revision"] != revision:
        return None
    packed = {}
    for name, size in contents["parts"].items():
        packed[name] = data[at : at + size]
        at += size
    if at != len(data):
        raise ValueError("its parts do not add up to its size")
    return Parts(packed)
