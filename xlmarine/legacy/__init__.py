"""The old workbooks' arithmetic, errors included, so that their users can see what changed.

Nothing here is fit for design, and no verdict uses it.
"""
