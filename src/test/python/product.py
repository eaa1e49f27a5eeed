"""Runs the built product as a user does: in a process of its own."""

import os
import subprocess
from pathlib import Path

import nbformat
import pytest

ROOT = Path(__file__).resolve().parents[3]
JAR = ROOT / "target" / "tracksched.jar"
TEACHING = ROOT / "instances" / "teaching.cs"
IN_CI = os.environ.get("CI") == "true"
# The runs are short, so the quick compiler alone halves their use of the processor.
QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


def run(*command, exits=(0,), **options):
    words = [str(word) for word in command]
    options.setdefault("input", "")
    done = subprocess.run(words, capture_output=True, encoding="utf-8", timeout=600, **options)
    assert done.returncode in exits, f"{words} exited {done.returncode}\n{done.stdout}\n{done.stderr}"
    return done


def tracksched(*arguments, env=os.environ, **options):
    """The options go by a variable, which also reaches the second JVM that jshell starts. Java says so on stderr."""
    done = run("java", "-jar", JAR, *arguments, env={**env, "JAVA_TOOL_OPTIONS": QUICK_JVM}, **options)
    done.stderr = done.stderr.replace(f"Picked up JAVA_TOOL_OPTIONS: {QUICK_JVM}\n", "")
    return done


def shared(name):
    """Other people's data and scorers, beside the checkout. Without them a test is skipped, except in CI."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        (pytest.fail if IN_CI else pytest.skip)(f"needs {path}")
    return path


def write_notebook(path, *cells):
    """A cell is its source, or its source and a tag."""
    pairs = [(cell, []) if isinstance(cell, str) else (cell[0], [cell[1]]) for cell in cells]
    made = [nbformat.v4.new_code_cell(source, metadata={"tags": tags}) for source, tags in pairs]
    kernel = {"kernelspec": {"name": "java", "display_name": "Java", "language": "java"}}
    nbformat.write(nbformat.v4.new_notebook(cells=made, metadata=kernel), path)
    return path
