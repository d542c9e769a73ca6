#!/usr/bin/env python3
"""Tests bmptool against Pillow and the programs in NEEDED."""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

import icons
import jpegs
import metadata
import profiles
import programs
import quantizing
import reading
import resources
import viewer
import writing

NEEDED = {
    "convert": "imagemagick",
    "ffmpeg": "ffmpeg",
    "ppmtobmp": "netpbm",
    "icotool": "icoutils",
    "x86_64-w64-mingw32-windres": "gcc-mingw-w64-x86-64",
    "wine": "wine",
    "cjpeg": "libjpeg-turbo-progs",
    "chromium": "chromium",
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("bmptool", type=Path)
    parser.add_argument("--update", action="store_true", help="rewrite the table in docs/compatibility.md")
    args = parser.parse_args()
    if not args.bmptool.is_file():
        parser.error(f"{args.bmptool} is not a file")
    if missing := [package for program, package in NEEDED.items() if not shutil.which(program)]:
        parser.error(f"install {', '.join(missing)}")
    programs.BMPTOOL = args.bmptool.resolve()

    table = writing.Table(args.update)
    passed = failed = 0
    topics = (reading, icons, metadata, jpegs, profiles, quantizing, resources, viewer)
    cases = [*writing.cases(table), *(case for topic in topics for case in topic.cases())]
    for name, test, *arguments in cases:
        # A folder each, so that no test can pass on another's output.
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            try:
                test(*arguments)
                passed += 1
            except Exception as error:
                print(f"FAIL {name}: {type(error).__name__}: {error}", flush=True)
                failed += 1
            os.chdir(Path(folder).parent)
    if args.update:
        table.save()
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
