"""Writing a speller as the file or the package that a program installs."""

from __future__ import annotations

import io
import json
import os
import re
import zipfile
from locale import locale_alias
from xml.sax.saxutils import escape

from morphc.compiler.compilation import suffix_of
from morphc.compiler.formats.spellers.hunspell.files import hunspell_files
from morphc.compiler.formats.spellers.zhfst import zhfst_members
from morphc.runtime import MorphcError, Morphology
from morphc.runtime.errors import warn
from morphc.runtime.morphology import file_of
from morphc.runtime.spelling.case_rules import language_of
from morphc.runtime.store.atomic_write import write_atomically

_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_OXT_MANIFEST = """\
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="dictionaries.xcu"
    manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""
_OXT_DESCRIPTION = """\
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="morphc.speller.{language}"/>
  <version value="1.0"/>
  <platform value="all"/>
  <display-name><name lang="en">{title}</name></display-name>
</description>
"""
_OXT_REGISTRATION = """\
<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" oor:name="Linguistic"
  oor:package="org.openoffice.Office">
  <node oor:name="ServiceManager">
    <node oor:name="Dictionaries">
      <node oor:name="HunSpellDic_morphc_{language}" oor:op="fuse">
        <prop oor:name="Locations" oor:type="oor:string-list">
          <value>%origin%/dictionaries/{language}.aff %origin%/dictionaries/{language}.dic</value>
        </prop>
        <prop oor:name="Format" oor:type="xs:string"><value>DICT_SPELL</value></prop>
        <prop oor:name="Locales" oor:type="oor:string-list"><value>{locales}</value></prop>
      </node>
    </node>
  </node>
</oor:component-data>
"""


def write_speller(morphology: Morphology, path: str | os.PathLike[str]) -> None:
    """Write a `.dic` and its `.aff`, a `.zhfst`, an `.oxt` or an `.xpi`. Warns of omissions."""
    suffix, language = suffix_of(path), language_of(file_of(morphology))
    stem = os.path.splitext(os.fspath(path))[0]
    name = "".join(filter(str.isprintable, os.path.basename(stem)))
    title = f"{name} spell checker" + (f" ({language})" if language not in ("", name) else "")
    if suffix == ".zhfst":
        write_atomically(path, _zipped(zhfst_members(morphology, title)))
        return
    if suffix != ".dic" and not re.fullmatch("[A-Za-z0-9-]+", language):
        raise MorphcError(f"an {suffix} must say which language it is for; name it with --language")
    dic, aff, omission = hunspell_files(morphology)
    if suffix == ".dic":
        write_atomically(f"{stem}.aff", aff)
        write_atomically(path, dic)
    else:
        members = (
            _for_libreoffice(language, title) if suffix == ".oxt" else _for_mozilla(language, title)
        )
        members |= {f"dictionaries/{language}.dic": dic, f"dictionaries/{language}.aff": aff}
        write_atomically(path, _zipped(members))
    if omission:
        warn(f"{os.fspath(path)}: {omission}")


def _for_libreoffice(language: str, title: str) -> dict[str, bytes]:
    texts = {
        "META-INF/manifest.xml": _OXT_MANIFEST,
        "description.xml": _OXT_DESCRIPTION,
        "dictionaries.xcu": _OXT_REGISTRATION,
    }
    fields = {"language": language, "title": escape(title), "locales": " ".join(_locales(language))}
    return {name: (_XML + text.format(**fields)).encode() for name, text in texts.items()}


def _locales(language: str) -> list[str]:
    """The tag; and for a bare language, each region that Python knows it in.

    LibreOffice marks text as `az-AZ`, and does not check that by a dictionary for `az`.
    """
    names = (re.match(rf"{language}_([A-Z]{{2}})\b", name) for name in locale_alias.values())
    return [language, *sorted({f"{language}-{name[1]}" for name in names if name})]


def _for_mozilla(language: str, title: str) -> dict[str, bytes]:
    manifest = {
        "manifest_version": 2,
        "name": title,
        "version": "1.0",
        "browser_specific_settings": {"gecko": {"id": f"{language}@dictionaries.morphc"}},
        "dictionaries": {language: f"dictionaries/{language}.dic"},
    }
    return {"manifest.json": json.dumps(manifest, indent=2, ensure_ascii=False).encode()}


def _zipped(members: dict[str, bytes]) -> bytes:
    """The same bytes for the same members, which bear no date."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in members.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
