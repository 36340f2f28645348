"""One server for all the tests, driven over stdio by pytest-lsp's client."""

import asyncio
import re
import sys
from pathlib import Path

import pytest
import pytest_asyncio
import pytest_lsp
from lsprotocol import types
from pygls.uris import from_fs_path, to_fs_path

from support.cli import ENVIRONMENT, write_files

PATIENCE = 120  # seconds; only a failing test waits so long
SERVER = pytest_lsp.ClientServerConfig(
    server_command=[sys.executable, "-m", "morphc.cli", "lsp"], server_env=ENVIRONMENT
)


def units(text):
    return len(text.encode("utf-16-le")) // 2


def lines_of(text):
    return re.split(r"(?<=\n)", text)


class Editor:
    """A folder of files, some of them open. A place is some text, with ‸ where the cursor is."""

    def __init__(self, client, folder):
        self.client, self.folder = client, folder
        self.texts, self.versions = {}, {}

    def uri(self, name):
        return from_fs_path(str(self.folder / name))

    def name(self, uri):
        return Path(to_fs_path(uri)).relative_to(self.folder).as_posix()

    def text(self, name):
        return (
            self.texts[name] if name in self.texts else (self.folder / name).read_bytes().decode()
        )

    def identifier(self, name):
        return types.TextDocumentIdentifier(self.uri(name))

    def write(self, files):
        write_files(self.folder, files)

    def open(self, name, text=None, language=""):
        self.texts[name], self.versions[name] = self.text(name) if text is None else text, 0
        item = types.TextDocumentItem(self.uri(name), language, 0, self.texts[name])
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def close(self, name):
        del self.texts[name]
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.identifier(name)))

    def position(self, name, place):
        before = self.text(name)[
            : self.text(name).index(place.replace("‸", "")) + max(0, place.find("‸"))
        ]
        return types.Position(before.count("\n"), units(before.rpartition("\n")[2]))

    def offset(self, name, position):
        lines = lines_of(self.text(name))
        line = lines[position.line].encode("utf-16-le")[: 2 * position.character]
        return len("".join(lines[: position.line]) + line.decode("utf-16-le"))

    def marked(self, name, where):
        return self.text(name)[self.offset(name, where.start) : self.offset(name, where.end)]

    def replace(self, name, old, new):
        where = types.Range(self.position(name, old), self.position(name, f"{old}‸"))
        self.texts[name] = self.texts[name].replace(old, new, 1)
        self.versions[name] += 1
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.versions[name], self.uri(name)),
                [types.TextDocumentContentChangePartial(where, new)],
            )
        )

    def edited(self, edit):
        """The text that an edit would give each file."""
        texts = {}
        for uri, changes in edit.changes.items():
            name = self.name(uri)
            text = self.text(name)
            for change in sorted(changes, key=lambda change: change.range.start, reverse=True):
                start, end = (
                    self.offset(name, at) for at in (change.range.start, change.range.end)
                )
                text = text[:start] + change.new_text + text[end:]
            texts[name] = text
        return texts

    async def shows(self, name, *marks):
        """Wait until just these stretches of a file are marked, and give the messages."""
        for _ in range(PATIENCE * 100):
            found = self.client.diagnostics.get(self.uri(name))
            try:
                now = None if found is None else [self.marked(name, each.range) for each in found]
            except (IndexError, UnicodeError):  # of an older text
                now = None
            if now == list(marks):
                return [each.message for each in found]
            await asyncio.sleep(0.01)
        raise AssertionError(f"{name} has {now}: {found}")

    async def ask(self, method, name, place=None, **more):
        more |= {"position": self.position(name, place)} if place else {}
        params = types.METHOD_TO_TYPES[f"textDocument/{method}"][2](
            text_document=self.identifier(name), **more
        )
        return await self.client.protocol.send_request_async(f"textDocument/{method}", params)

    async def hover(self, name, place):
        """That of the newest text, with runs of spaces made one."""
        for _ in range(PATIENCE * 20):
            found = await self.ask("hover", name, place)
            if not found or "still being compiled" not in found.contents.value:
                return found and re.sub(" +", " ", found.contents.value)
            await asyncio.sleep(0.05)
        raise AssertionError(found)

    def places(self, locations):
        """Each as the file, the line from 1, and the text."""
        named = [(self.name(each.uri), each.range) for each in locations]
        return sorted((name, at.start.line + 1, self.marked(name, at)) for name, at in named)


@pytest_asyncio.fixture(scope="session", loop_scope="session")
async def client(tmp_path_factory):
    client = await SERVER.start()
    root = tmp_path_factory.mktemp("workspace")
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    params = types.InitializeParams(capabilities, root_uri=root.as_uri())
    offered = (await client.initialize_session(params)).capabilities
    client.server_legend = offered.semantic_tokens_provider.legend.token_types
    client.root = root
    yield client
    await client.shutdown_session()
    await client.stop()


@pytest_asyncio.fixture(loop_scope="session")
async def editor(client, request):
    folder = client.root / re.sub(r"\W", "_", request.node.name)[:80]
    editor = Editor(client, folder)
    yield editor
    for name in list(editor.texts):
        editor.close(name)
    assert not client.messages


@pytest.fixture
def verbs():
    return {
        "verbs.morph": """\
dictionary 'words/verbs.dict';
include 'features.morph';
Present = [paradigm: [V, lemma: <$s 'er'>],
           rules: [sg: <$s 'e'> [Sing], pl: <$s 'ons'> [num: Plu]]];
Ger = Present[paradigm: [lemma: <$t 'ger'>], rules: [pl: <$t 'geons'>]];
Weather = Ger[paradigm: [kind: 'weather'], rules: [pl: none]];
start Present;
""",
        "features.morph": "feature pos: V;\nfeature num: Sing | Plu;\n",
        "words/verbs.dict": "parler || V\nnager || V\nneiger || V::kind-weather\n",
    }


@pytest.fixture
def nouns():
    return {
        "nouns.lexc": """\
Multichar_Symbols +N +Sg +Pl @P.CLASS.A@ @R.CLASS.A@
LEXICON Root
Nouns ;
LEXICON Nouns
fox Number ;
@P.CLASS.A@ox Old ;
cat Old ;
LEXICON Old
@R.CLASS.A@ En ;
LEXICON En
+N+Pl:en # ;
LEXICON Number
+N+Sg:0 # ;
+N+Pl:%^s # ;
""",
        "nouns.twol": """\
Alphabet a c e f n o s t x %^:0 ;
Sets
Sibilant = s x ;
Rules
"e between sibilants" %^:e <=> Sibilant _ Sibilant: ;
""",
    }
