import openpyxl


def workbook(path, *untitled, **titled):
    """Save some sheets, each a list of rows."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in [*((None, rows) for rows in untitled), *titled.items()]:
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path
