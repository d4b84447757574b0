"""site.xlsx: from records of waves, wind and tide to design waves and water levels."""

from xlmarine.excel.books.site.sheets import climate, design, records, tides
from xlmarine.excel.layout.kit import Template


def build() -> Template:
    template = Template("Site waves")
    case = design.case(template)
    design.working(template)
    climate.wind(template)
    climate.years(template)
    climate.waves(template)
    climate.storms(template)
    design.returns(template, case)
    design.harbour(template)
    levels = tides.synthetic_record()
    tides.sheet(template, levels)
    records.sheets(template, levels)
    return template
