import io
import zipfile

_SCHEMAS = "http://schemas.openxmlformats.org"
STYLES = ("General", "hh:mm", "[h]:mm:ss")


def workbook(rows, last_row=None):
    """The least that counts as an XLSX file. A time is its days and one of STYLES."""
    numbers = [*range(1, len(rows)), last_row or len(rows)]
    cells = "".join(map(_row, numbers, rows))
    links = f"{_SCHEMAS}/officeDocument/2006/relationships"
    parts = {
        "[Content_Types].xml": "<Types/>",
        "_rels/.rels": _link("officeDocument", "xl/workbook.xml"),
        "xl/workbook.xml": f'<workbook xmlns:r="{links}"><sheets>'
        '<sheet name="One" sheetId="1" r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": _link("worksheet", "worksheets/sheet1.xml"),
        "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/>'
        '<xf numFmtId="46"/></cellXfs></styleSheet>',
        "xl/worksheets/sheet1.xml": f"<worksheet><sheetData>{cells}</sheetData></worksheet>",
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()


def _link(kind, target):
    link = f'Id="a" Type="{_SCHEMAS}/officeDocument/2006/relationships/{kind}" Target="{target}"'
    return f"<Relationships><Relationship {link}/></Relationships>"


def _row(number, values):
    cells = (_cell(f"{chr(ord('A') + place)}{number}", value) for place, value in enumerate(values))
    return f'<row r="{number}">{"".join(cells)}</row>'


def _cell(place, value):
    if isinstance(value, str):
        return f'<c r="{place}" t="inlineStr"><is><t>{value}</t></is></c>'
    if isinstance(value, tuple):
        days, style = value
        return f'<c r="{place}" s="{STYLES.index(style)}"><v>{days}</v></c>'
    return f'<c r="{place}"><v>{value}</v></c>'
