"""site.xlsx: from records of waves, wind and tide to design waves and water levels."""

from xlmarine.excel.books.site.macros import SHOWN
from xlmarine.excel.books.site.sheets import climate, design, records, tides
from xlmarine.excel.layout.kit import Template
from xlmarine.excel.layout.working import working_sheet
from xlmarine.site.steps import METHOD


def build() -> Template:
    template = Template("Site waves")
    frame = design.case(template)
    working_sheet(template, METHOD)
    climate.wind(template)
    climate.years(template)
    climate.waves(template)
    climate.storms(template)
    design.returns(template, frame)
    design.harbour(template)
    design.profile(template)
    levels = tides.synthetic_record()
    tides.sheet(template, levels)
    records.sheets(template, levels)
    for sheet in (*SHOWN["wind"], *SHOWN["waves"]):
        template.book.get_worksheet_by_name(sheet).hide()
    return template
