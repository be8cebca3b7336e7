"""Excel workbooks: as people type them, as matpowercaseframes writes them, and our own."""
