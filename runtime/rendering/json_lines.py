"""Results as JSON, one value to a line."""

from morphc.runtime.result import Result


def result_json(result: Result) -> dict[str, object]:
    return result.to_dict()


def json_line(value: object) -> str:
    import json

    try:
        text = json.dumps(value, ensure_ascii=False)
    except RecursionError:
        text = _deep_json(value)
    for mark in "\x85\u2028\u2029":  # some readers split lines at these too
        if mark in text:
            text = text.replace(mark, f"\\u{ord(mark):04x}")
    return text + "\n"


def _deep_json(value: object) -> str:
    """As `json.dumps`, without recursion: features may nest deeper than Python allows."""
    import json

    written = []
    todo: list[tuple[str, object]] = [("", value)]  # some text, and a value or ... after it
    while todo:
        text, value = todo.pop()
        written.append(text)
        if value and isinstance(value, dict | list | tuple):
            if isinstance(value, dict):
                opening, closing = "{}"
                items = [(f"{json.dumps(k, ensure_ascii=False)}: ", v) for k, v in value.items()]
            else:
                opening, closing = "[]"
                items = [("", item) for item in value]
            items = [((", " if at else opening) + key, v) for at, (key, v) in enumerate(items)]
            todo += [(closing, ...), *reversed(items)]
        elif value is not ...:
            written.append(json.dumps(value, ensure_ascii=False))
    return "".join(written)
