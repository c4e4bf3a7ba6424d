"""A document as HTML, for the browser and for WeasyPrint."""
