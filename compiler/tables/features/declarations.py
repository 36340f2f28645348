"""What `feature`, `hide`, `show`, `tagset` and `label` declare."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from copy import copy

from morphc.compiler.tables.limits import MAX_FEATURE_DEPTH
from morphc.grammar.diagnostics import Report
from morphc.grammar.morph.nodes import (
    Decomposed,
    Feature,
    Labelling,
    Name,
    Statement,
    Tagset,
    Unreadable,
    Visibility,
)
from morphc.grammar.source import Span
from morphc.runtime.store.features import FeatureDirectory
from morphc.runtime.symbols import split_tags
from morphc.runtime.text.strings import did_you_mean

RESERVED_FEATURES = frozenset(
    ["form", "structure", "paradigm", "features", "rules", "base", "derive"]
)
NONE = "none"
POS = "pos"


class Declarations:
    """A grammar's declared features, values and tagsets, and the checks of names against them.

    With no `feature` line, any feature and value is accepted.
    """

    def __init__(self, statements: Iterable[Statement], report: Report) -> None:
        self.values: dict[str, dict[str, str]] = {}  # feature -> value -> the one above, or ""
        self.features_of: dict[str, list[str]] = {}  # value -> its features, in order declared
        self.quoted: dict[str, set[str]] = {}  # feature -> its values that are written as strings
        self.hidden: dict[str, Name] = {}
        self.shown: dict[str, Name] = {}
        self.tagsets: dict[str, Tagset] = {}
        self.labels: dict[str, str] = {}  # value or tag -> what a gloss prints
        self.labelled: dict[str, Name] = {}
        self.decomposed = False  # patterns and forms see NFD
        # False if a syntax error or a lost file may hide a declaration, so none is missed.
        self.complete = True
        self._report = report
        self._declared_at: dict[tuple[str, str], Span] = {}  # each file may declare a feature once
        for statement in statements:
            match statement:
                case Feature():
                    self._add_feature(statement)
                case Visibility():
                    self._add_visibility(statement)
                case Tagset():
                    self._add_tagset(statement)
                case Labelling():
                    self._add_labels(statement)
                case Decomposed():
                    self.decomposed = True
                case Unreadable("feature" | "tagset" | "include"):
                    self.complete = False
        slots = [slot for tagset in self.tagsets.values() for slot in tagset.slots]
        self.citation_features = {slot.feature.text for slot in slots if slot.citation}
        for tagset in self.tagsets.values():
            self._check_tagset(tagset)

    def reporting_to(self, report: Report) -> Declarations:
        same = copy(self)
        same._report = report
        return same

    def lineage(self, feature: str, value: str) -> list[str]:
        """A value and those above it, the nearest first."""
        above = self.values.get(feature, {})
        found = [value]
        while value := above.get(value, ""):
            found.append(value)
        return found

    def values_apart_from(self, feature: str, excluded: Collection[str]) -> list[str]:
        """The widest values that are neither above nor below any of some others."""
        above = {each for value in excluded for each in self.lineage(feature, value)}
        split = {"", *above}.difference(
            [value for value in above if not set(self.lineage(feature, value)).isdisjoint(excluded)]
        )
        values = self.values.get(feature, {})
        return [value for value, parent in values.items() if parent in split and value not in above]

    def check_feature(self, name: Name) -> bool:
        if name.text in RESERVED_FEATURES:
            self._report.error(
                name.span, f"'{name.text}' is a part of a rule or table, and cannot be a feature"
            )
        return name.text not in RESERVED_FEATURES

    def check_value(self, feature: str, value: Name, others: Collection[str] = ()) -> bool:
        """Whether a bare name may be the value of a feature. `others` may be what was meant."""
        if value.text == NONE:
            return self._refuse_none(value)
        if not self.values or value.text in self.values.get(feature, ()):
            return True
        if feature not in self.values:
            hint = did_you_mean(feature, self.values) or (
                f"; declare it, or write the string '{value.text}' in quotes"
            )
            return self._undeclared(value, f"the feature '{feature}' is not declared" + hint)
        hint = did_you_mean(value.text, [*self.values[feature], *others])
        if value.text in self.features_of:
            hint = f", but of {' and '.join(self.features_of[value.text])}"
        return self._undeclared(value, f"'{value.text}' is not a value of {feature}" + hint)

    def feature_of(self, value: Name, others: Collection[str] = ()) -> str | None:
        """The feature of a value that stands alone: "" if none is declared, None on an error."""
        features = self.features_of.get(value.text, ())
        if len(features) == 1:
            return features[0]
        if value.text == NONE:
            self._refuse_none(value)
        elif not self.values:
            return ""
        elif features:
            self._report.error(
                value.span,
                f"'{value.text}' is a value of both {' and '.join(features)}; say which, "
                f"as in [{features[0]}: {value.text}]",
            )
        else:
            hint = did_you_mean(value.text, [*self.features_of, *others])
            self._undeclared(value, f"'{value.text}' is not a declared value" + hint)
        return None

    def describe(self, directory: FeatureDirectory) -> None:
        """Tell the runtime what was declared."""
        directory.declared.update(self.values)
        directory.hidden[:] = self.hidden
        directory.shown[:] = self.shown
        for pos, tagset in self.tagsets.items():
            slots = [(slot.separator, slot.feature.text) for slot in tagset.slots]
            directory.tagsets[pos] = [("", POS), *slots]

    def _undeclared(self, name: Name, message: str) -> bool:
        if self.complete:
            self._report.error(name.span, message)
        return False

    def _refuse_none(self, value: Name) -> bool:
        self._report.error(value.span, "'none' removes a rule from an heir, and cannot be a value")
        return False

    def _add_feature(self, feature: Feature) -> None:
        name = feature.name.text
        span = feature.name.span
        first = self._declared_at.setdefault((span.source.path, name), span)
        if first is not span:
            self._report.error(span, f"the feature '{name}' is already declared, at {first}")
        self.check_feature(feature.name)
        values = self.values.setdefault(name, {})
        if feature.quoted:
            self.quoted.setdefault(name, set()).update(feature.quoted)
        written = {"": 0}  # each with its depth
        for value, above in feature.values:
            if written[above] == MAX_FEATURE_DEPTH:
                message = f"the values of {name} are nested more than {MAX_FEATURE_DEPTH:,} deep"
                self._report.error(span, message)
                self.complete = False
                return
            if value.text == NONE:
                self._refuse_none(value)
            elif value.text in feature.quoted and split_tags(value.text) != [value.text]:
                message = "a value cannot be empty, hold a ';', or begin or end with a space"
                self._report.error(value.span, message)
            elif "\t" in value.text:
                self._report.error(value.span, "a value cannot hold a tab")
            elif value.text in written:
                self._report.error(value.span, f"'{value.text}' is already a value of {name}")
            elif value.text not in values:
                values[value.text] = above
                self.features_of.setdefault(value.text, []).append(name)
            elif values[value.text] != above:
                where = f"under {values[value.text]}" if values[value.text] else "at the top"
                self._report.error(
                    value.span, f"another declaration of {name} has '{value.text}' {where}"
                )
            written[value.text] = written[above] + 1 if value.text else 0

    def _add_labels(self, labels: Labelling) -> None:
        for name, label in labels.pairs:
            first = self.labelled.setdefault(name.text, name)
            if self.labels.setdefault(name.text, label) != label:
                self._report.error(name.span, f"'{name.text}' already has a label, at {first.span}")

    def _add_visibility(self, visibility: Visibility) -> None:
        for name in visibility.features:
            self.check_feature(name)
            (self.hidden if visibility.keyword == "hide" else self.shown)[name.text] = name
            if name.text in self.hidden and name.text in self.shown:
                self._report.error(name.span, f"'{name.text}' cannot be both hidden and shown")

    def _add_tagset(self, tagset: Tagset) -> None:
        first = self.tagsets.setdefault(tagset.pos.text, tagset)
        if _layout(first) != _layout(tagset):
            self._report.error(
                tagset.pos.span, f"{tagset.pos.text} already has a tagset, at {first.pos.span}"
            )

    def _check_tagset(self, tagset: Tagset) -> None:
        if self.values and POS not in self.values:
            message = f"a tagset begins with a value of '{POS}', which is not declared"
            sound = self._undeclared(tagset.pos, message)
        else:
            sound = self.check_value(POS, tagset.pos)
        seen = {POS}
        for slot in tagset.slots:
            name = slot.feature
            if name.text in seen:
                self._report.error(name.span, f"'{name.text}' is already in this tagset")
            elif self.check_feature(name) and self.values and name.text not in self.values:
                hint = did_you_mean(name.text, self.values)
                sound = self._undeclared(name, f"the feature '{name.text}' is not declared" + hint)
            seen.add(name.text)
        # Otherwise every entry that uses the tagset would repeat the error.
        self.complete &= sound


def _layout(tagset: Tagset) -> list[tuple[str, bool]]:
    return [(slot.feature.text, slot.citation) for slot in tagset.slots]
