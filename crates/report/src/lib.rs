//! Time-cost reports: a self-contained page, a workbook and an SVG curve.
