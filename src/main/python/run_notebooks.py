"""Runs notebooks on the real Java kernel. An error in any cell, or an oversized result, fails."""

import argparse
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError

NOTEBOOKS = Path(__file__).resolve().parents[3] / "notebooks"
MOST_BYTES = 1_500_000


def run(path: Path, store: bool, timeout: int) -> str | None:
    """Runs one notebook in its own folder, and returns what is wrong with it, if anything."""
    notebook = nbformat.reads(path.read_text(encoding="utf-8"), as_version=4)  # type: ignore[no-untyped-call]
    client = NotebookClient(
        notebook, kernel_name="java", timeout=timeout or None, record_timing=False, coalesce_streams=True
    )
    with tempfile.TemporaryFile("w+", errors="replace") as log:
        try:
            client.execute(cwd=str(path.parent), stderr=log)
        except CellExecutionError as error:
            # The kernel's reply has only its own stack; the cause is in the cell's output.
            reports = [
                "\n".join([cell.source, "", *output.traceback])
                for cell in notebook.cells
                for output in cell.get("outputs", [])
                if output.output_type == "error"
            ]
            return reports[0] if reports else str(error)
        except CellTimeoutError as error:
            return str(error)
        except RuntimeError as error:
            log.seek(0)
            return f"{error}. The kernel's log:\n{log.read()}"
    content = (nbformat.writes(notebook) + "\n").encode()  # type: ignore[no-untyped-call]
    if len(content) > MOST_BYTES:
        return f"With its outputs it has {len(content):,} bytes; the limit is {MOST_BYTES:,}. Plot fewer points."
    if store:
        draft = path.with_suffix(".tmp")
        draft.write_bytes(content)
        draft.replace(path)
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="by default, all under notebooks/")
    parser.add_argument("--store", action="store_true", help="save the outputs in each notebook that passes")
    parser.add_argument("--timeout", type=int, default=120, help="seconds for one cell, or 0 for no limit")
    arguments = parser.parse_args()
    paths = arguments.notebooks or sorted(
        path for path in NOTEBOOKS.rglob("*.ipynb") if ".ipynb_checkpoints" not in path.parts
    )
    if not paths or not all(path.is_file() for path in paths):
        parser.error(f"no such notebook: {next((path for path in paths if not path.is_file()), NOTEBOOKS)}")
    failed = 0
    for path in paths:
        started = time.monotonic()
        problem = run(path, arguments.store, arguments.timeout)
        print(f"{path.name}: {'FAILED' if problem else 'ok'} in {time.monotonic() - started:.0f} s", flush=True)
        if problem:
            failed += 1
            print(problem, file=sys.stderr, flush=True)
    print(f"notebooks: {len(paths) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
