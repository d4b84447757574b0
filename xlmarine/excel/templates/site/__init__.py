"""site.xlsx: from records of waves, wind and tide to design waves and water levels."""

from xlmarine.excel.templates.kit import Template
from xlmarine.excel.templates.site import climate, design, records, tides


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
