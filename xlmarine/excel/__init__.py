"""The spreadsheet side of xlmarine. It is used through cells and commands: no name in it is public."""
