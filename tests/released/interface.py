#!/usr/bin/env python3
"""Compares one of today's interfaces with what each release had.

An interface is a set of lines. A release's lines are in the folder named after it, and nothing
rewrites them. Any line may be added, and none may go.
"""

import argparse
import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).parent
SAMPLES = HERE.parent / "data"


def rust_lines(listing):
    """From the output of .ci/public-api."""
    return listing.read_text().splitlines()


def c_lines(description):
    """From the output of ffi-tests/abi/describe. No struct's size is listed, so each may grow."""
    root = ElementTree.parse(description).getroot()
    types = {node.get("id"): node for node in root.iter() if node.get("id")}

    def spell(user):
        node = types[user.get("type-id")]
        match node.tag:
            case "pointer-type-def":
                return f"{spell(node)} *"
            case "qualified-type-def":
                return f"{spell(node)} const"
            case "array-type-def":
                return f"{spell(node)}[{node.find('subrange').get('length')}]"
            case "function-type":
                parameters = ", ".join(map(spell, node.findall("parameter")))
                return f"{spell(node.find('return'))} ({parameters})"
        return node.get("name")

    for variable in root.iter("var-decl"):
        name = variable.get("name")
        if name.startswith("function_"):
            function = spell(variable).removesuffix(" *")
            yield f"function {name.removeprefix('function_')}: {function}"
        elif name.startswith("BMP_"):
            yield "constant " + name.replace("_is_", " = ")
    for alias in root.iter("typedef-decl"):
        if alias.get("name").startswith("bmp_"):
            yield f"typedef {alias.get('name')}: {spell(alias)}"
    for struct in root.iter("class-decl"):
        for member in struct.findall("data-member"):
            field, offset = member.find("var-decl"), int(member.get("layout-offset-in-bits")) // 8
            yield f"field {struct.get('name')}.{field.get('name')} at {offset}: {spell(field)}"


def cargo_lines(manifest):
    """Each feature of Cargo.toml, and all that it turns on."""
    features = tomllib.loads(manifest.read_text())["features"]

    def enabled_by(name):
        for other in features[name]:
            if other in features:
                yield other
                yield from enabled_by(other)

    for name in features:
        yield name
        yield from (f"{name} enables {other}" for other in enabled_by(name))


def flag_lines(tool):
    """Each command, flag and named value, from the tool's completions for bash."""
    script = subprocess.check_output([tool, "completions", "bash"], text=True)
    command = flag = None
    for line in map(str.strip, script.splitlines()):
        if found := re.fullmatch(r"(bmptool\w*)\)", line):
            command = found[1].replace("__subcmd", "").replace("__", " ")
        elif found := re.fullmatch(r"(-[\w-]+)\)", line):
            flag = found[1]
        elif found := re.fullmatch(r'opts="(.+)"', line):
            yield from (f"{command} {word}" for word in found[1].split())
        elif found := re.search(r'compgen -W "([^$"]+)"', line):
            yield from (f"{command} {flag} {value}" for value in found[1].split())


def json_lines(tool):
    """The path of each key that `info --json` prints for the samples."""

    def keys(value, path):
        if isinstance(value, list):
            for item in value:
                yield from keys(item, f"{path}[]")
        elif isinstance(value, dict):
            for key, item in value.items():
                yield f"{path}.{key}"
                yield from keys(item, f"{path}.{key}")

    # Some samples are damaged, so the exit status says nothing.
    run = subprocess.run([tool, "info", "--json", *SAMPLES.glob("*/*")], capture_output=True)
    return keys(json.loads(run.stdout), "")


INTERFACES = {
    "rust": rust_lines,
    "c": c_lines,
    "cargo": cargo_lines,
    "flags": flag_lines,
    "json": json_lines,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--print", action="store_true", help="print the lines, for a new release")
    parser.add_argument("interface", choices=INTERFACES)
    parser.add_argument("source", type=Path, help="the API listing, ABI, manifest or tool")
    arguments = parser.parse_args()
    today = set(INTERFACES[arguments.interface](arguments.source.absolute()))
    if arguments.print:
        print(*sorted(today), sep="\n")
        return None
    records = sorted(HERE.glob(f"*/{arguments.interface}.txt"))
    if not records:
        return "no release has recorded this interface"
    lost = [
        f"lost since {record.parent.name}: {line}"
        for record in records
        for line in record.read_text().splitlines()
        if line not in today
    ]
    return "\n".join(lost) or None


if __name__ == "__main__":
    sys.exit(main())
