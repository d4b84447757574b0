"""The zip archive of an Office file, and the relationships among its parts."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias
from urllib.parse import unquote

from lxml import etree

from xlmarine import limits
from xlmarine.errors import Unusable

Element: TypeAlias = etree._Element

_TYPES = "[Content_Types].xml"
_RELATIONSHIPS = "http://schemas.openxmlformats.org/package/2006/relationships"
_RESAVE = "open it in Excel and save it as .xlsx"


class Relationship(NamedTuple):
    id: str
    kind: str
    """The last word of its type: worksheet, table, externalLink."""
    target: str


def parse_xml(content: bytes) -> Element:
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, no_network=True, huge_tree=True))


def serialise(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


def child_tag(parent: Element, name: str) -> str:
    return f"{parent.tag.rpartition('}')[0]}}}{name}"


def remove(element: Element) -> None:
    if (parent := element.getparent()) is not None:
        parent.remove(element)


class Package:
    def __init__(self, content: bytes, name: str) -> None:
        self.name = name
        self.parts = _unzip(content, name)

    def xml(self, part: str) -> Element:
        try:
            return parse_xml(self.parts[part])
        except KeyError:
            raise Unusable(f"{self.name} is damaged, or is not a workbook: it has no {part}") from None
        except etree.XMLSyntaxError as error:
            raise Unusable(f"{self.name} is damaged: {part} is not valid XML ({error.msg})") from None

    def relationships(self, part: str) -> list[Relationship]:
        if _listing(part) not in self.parts:
            return []
        found = []
        for item in self.xml(_listing(part)).iterfind("{*}Relationship"):
            target = item.get("Target", "")
            if item.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), unquote(target)))[1:]
            found.append(Relationship(item.get("Id", ""), item.get("Type", "").rpartition("/")[2], target))
        return found

    def add(self, source: str, part: str, content: bytes, relationship: str, content_type: str) -> None:
        """Add a part that ``source`` refers to."""
        self.parts[part] = content
        listing, types = self.xml(_listing(source)), self.xml(_TYPES)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(source)}")
        identifier = f"r{posixpath.basename(part).partition('.')[0]}"
        etree.SubElement(listing, f"{{{_RELATIONSHIPS}}}Relationship", Id=identifier, Type=relationship, Target=target)
        etree.SubElement(types, child_tag(types, "Override"), PartName=f"/{part}", ContentType=content_type)
        self.parts |= {_listing(source): serialise(listing), _TYPES: serialise(types)}

    def drop(self, source: str, kind: str) -> None:
        """Remove the parts of one kind that ``source`` refers to."""
        for relationship in (each for each in self.relationships(source) if each.kind == kind):
            self.parts.pop(relationship.target, None)
            self.parts.pop(_listing(relationship.target), None)
            for part, key, value in (
                (_listing(source), "Id", relationship.id),
                (_TYPES, "PartName", f"/{relationship.target}"),
            ):
                root = self.xml(part)
                root[:] = [item for item in root if item.get(key) != value]
                self.parts[part] = serialise(root)

    def to_bytes(self, changed: Mapping[str, bytes] | None = None, *, compress: bool = True) -> bytes:
        """The archive, with ``changed`` in place of those parts. Equal parts give equal bytes."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for part, content in {**self.parts, **(changed or {})}.items():
                entry = zipfile.ZipInfo(part)
                entry.create_system = 0
                level = 6 if len(content) < 2_000_000 else 1
                archive.writestr(entry, content, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED, level)
        return buffer.getvalue()


def _listing(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _unzip(content: bytes, name: str) -> dict[str, bytes]:
    if content.startswith(bytes.fromhex("d0cf11e0")):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise Unusable(f"{name} is protected by a password: open it in Excel and save a copy without one")
        raise Unusable(f"{name} is an Excel 97-2003 (.xls) file: {_RESAVE}")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if (size := sum(entry.file_size for entry in archive.infolist())) > limits.UNZIPPED_BYTES:
                most = limits.UNZIPPED_BYTES / 1e6
                raise Unusable(f"{name} unzips to {size / 1e6:,.0f} MB; the limit is {most:,.0f} MB")
            parts = {entry.filename: archive.read(entry) for entry in archive.infolist() if not entry.is_dir()}
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        OSError,
        UnicodeError,
        OverflowError,
    ) as error:
        raise Unusable(f"{name} is damaged, or is not an .xlsx or .xlsm workbook ({error})") from None
    if "xl/workbook.bin" in parts:
        raise Unusable(f"{name} is a binary (.xlsb) workbook: {_RESAVE}")
    if "content.xml" in parts:
        raise Unusable(f"{name} is an OpenDocument (.ods) file: {_RESAVE}")
    return parts
