"""The kit with which a workbook's sheets are laid out."""
