"""What a macro is written with, whichever workbook it serves."""
