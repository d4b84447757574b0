"""The .xlsx and .xlsm file, edited in place: what is not changed is kept byte for byte."""
