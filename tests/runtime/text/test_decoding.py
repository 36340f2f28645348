import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from morphc.runtime.text.decoding import DecodingError, read_blocks, read_pieces

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-32"]


class Trickle(io.BytesIO):
    """Gives a few bytes at a time, as a pipe may."""

    def __init__(self, data, size):
        super().__init__(data)
        self.size = size

    def read1(self, _=-1):
        return super().read1(self.size)


def read(data, size=1000, encoding=None):
    return "".join(read_blocks(Trickle(data, size), "a.txt", encoding))


@given(
    st.lists(
        st.sampled_from(["café", "cafe\u0301", "ಕೊ", "😀 x", "a\u200db", "\ufeffb"]), min_size=1
    ),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.booleans(),
    st.sampled_from(ENCODINGS),
    st.integers(1, 9),
)
def test_text_is_the_same_however_it_was_saved_and_arrives(lines, end, ended, encoding, size):
    data = (end.join(lines) + end * ended).encode(encoding)
    clean = [line.replace("e\u0301", "é").lstrip("\ufeff") for line in lines]
    assert read(data, size) == "".join(f"{line}\n" for line in clean)


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
@pytest.mark.parametrize(
    "text", ["café || N\n", "ಮನೆಗಳಿಂದ\n", "кот || N\nдом || N\n", "मन\n", "あい\n" * 12]
)
def test_utf_16_needs_no_mark(text, encoding):
    assert read(text.encode(encoding)) == text


@pytest.mark.parametrize("text", ["ab\0\ncd\nef\n", "ab\ncd\n\0\0\0\0\0\n"])
def test_stray_zero_bytes_do_not_make_a_file_utf_16(text):
    assert read(text.encode()) == text


@pytest.mark.parametrize("times", [1, 2, 5])
@pytest.mark.parametrize("text", ["house.\n\0", "houses.\n\0", "дом\n\0", "a.\n\0", "cat\0", "\0"])
def test_requests_that_end_in_a_zero_are_utf_8(text, times):
    assert read(text.encode() * times) == text * times + "\n"


def test_a_short_request_is_not_kept_waiting_once_the_encoding_is_named():
    assert next(read_pieces(Trickle(b"a\0more", 2), "a.txt", "utf-8")) == "a\0"


@pytest.mark.parametrize("size", [1, 1000])
def test_a_code_page_is_refused_with_its_line_unless_it_is_named(size):
    data = "a\r\nb\r\ncafé\r\n".encode("cp1252")
    with pytest.raises(DecodingError, match=r"a\.txt:3: .*--encoding"):
        read(data, size)
    assert read(data, size, "cp1252") == "a\nb\ncafé\n"


def test_a_mark_outranks_the_encoding_named():
    assert read("café\n".encode("utf-16"), encoding="cp1252") == "café\n"


@pytest.mark.parametrize("saved_as", ["utf-8", "cp1252"])
def test_a_file_in_utf_8_is_not_misread_by_the_code_page_named_for_another(saved_as):
    file = io.BytesIO("plain\ncafé\n".encode(saved_as))
    assert "".join(read_blocks(file, "a", "cp1252")) == "plain\ncafé\n"
