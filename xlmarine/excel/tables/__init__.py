"""Users' tables, as they really save them: records for the site workbook, and cases for a batch."""
