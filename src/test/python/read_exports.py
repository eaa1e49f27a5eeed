"""Prints, as JSON, what parsers that share no code with tracksched see in a folder of exports.

usage: read_exports.py files FOLDER SCHEMA.json | read_exports.py page FILE.html QUERY...
"""

import json
import shutil
import sys
from pathlib import Path
from zoneinfo import ZoneInfo


def files(folder, schema):
    import icalendar
    import jsonschema
    import openpyxl

    folder = Path(folder)
    feed = json.loads((folder / "s.json").read_bytes())
    jsonschema.validate(feed, json.loads(Path(schema).read_bytes()), format_checker=jsonschema.FormatChecker())
    zone = ZoneInfo("Europe/Madrid")
    events = {
        str(event["summary"]): [event.decoded(end).astimezone(zone).isoformat() for end in ("dtstart", "dtend")]
        for event in icalendar.Calendar.from_ical((folder / "s.ics").read_bytes()).walk("VEVENT")
    }
    book = openpyxl.load_workbook(folder / "s.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    header, *rows = book["Schedule"].values
    return {
        "events": events,
        "sheets": book.sheetnames,
        "formulas": [cell.value for cell in cells if cell.data_type == "f"],
        "titles": [row[header.index("title")] for row in rows],
        "duties": [" ".join(row[:3]) for row in book["Duties"].values][1:],
    }


def page(file, *queries):
    from playwright.sync_api import sync_playwright

    quiet = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    quiet += ["--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        tab = browser.new_page(viewport={"width": 320, "height": 640})
        requests, errors, found = [], [], {}
        tab.on("request", lambda request: requests.append(request.url))
        tab.on("pageerror", lambda error: errors.append(str(error)))
        tab.goto(Path(file).resolve().as_uri())
        seen = {"titles": tab.locator(".title").all_text_contents(), "heading": tab.text_content("h1")}
        seen["width"] = tab.evaluate("document.documentElement.scrollWidth")
        for query in queries:
            tab.fill("input", query)
            found[query] = tab.locator(".title:visible").all_text_contents()
        tab.emulate_media(media="print")
        seen["printsSearch"] = tab.is_visible("input")
        browser.close()
    return seen | {"requests": len(requests), "errors": errors, "found": found}


if __name__ == "__main__":
    print(json.dumps({"files": files, "page": page}[sys.argv[1]](*sys.argv[2:])))
