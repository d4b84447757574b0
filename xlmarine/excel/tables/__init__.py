"""Users' tables, as they really save them: a template's own tables, and cases for a batch."""
