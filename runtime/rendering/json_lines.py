"""Results as JSON, one value to a line."""

from morphc.runtime.result import Result


def result_json(result: Result) -> dict[str, object]:
    found: dict[str, object] = {
        "word": result.word,
        "lemma": result.lemma,
        "analysis": result.analysis,
        "tags": result.tags,
        "features": result.features,
        "weight": result.weight,
    }
    return found | {"guess": True} if result.guess else found


def json_line(value: object) -> str:
    import json

    # Some readers split lines at these three too, so they are escaped.
    breaks = {code: f"\\u{code:04x}" for code in (0x85, 0x2028, 0x2029)}
    return json.dumps(value, ensure_ascii=False).translate(breaks) + "\n"
