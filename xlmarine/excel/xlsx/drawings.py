"""Charts that keep their size, whatever a spreadsheet makes of the widths of columns."""

from collections.abc import Mapping

from xlmarine.excel.xlsx.package import Package, child_tag, serialise

_EMU_A_PIXEL = 9525


def with_fixed_charts(content: bytes, sizes: Mapping[str, tuple[int, int]]) -> bytes:
    """``sizes`` are in pixels, by each chart's description. XlsxWriter ties every chart to two cells."""
    package, changed = Package(content, "the template"), {}
    for part in (name for name in package.parts if name.startswith("xl/drawings/drawing")):
        root = package.xml(part)
        for anchor in root:
            properties, corner = anchor.find(".//{*}cNvPr"), anchor.find("{*}to")
            if properties is not None and corner is not None and (size := sizes.get(properties.get("descr", ""))):
                anchor.tag = child_tag(root, "oneCellAnchor")
                corner.clear()
                corner.tag = child_tag(root, "ext")
                corner.attrib.update(
                    {key: str(each * _EMU_A_PIXEL) for key, each in zip(("cx", "cy"), size, strict=True)}
                )
        changed[part] = serialise(root)
    return package.to_bytes(changed)
