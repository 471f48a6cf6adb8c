//! Reads and writes project tables: CSV, pasted text, workbooks and JSON.
