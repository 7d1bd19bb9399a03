"""contains.py NEW OLD: fails unless the JSON file NEW holds all that OLD does."""

import json
import sys
from pathlib import Path


def contains(new, old):
    if isinstance(old, dict):
        return all(key in new and contains(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) == len(old) and all(map(contains, new, old))
    return new == old


if not contains(*(json.loads(Path(name).read_text()) for name in sys.argv[1:])):
    sys.exit(f"{sys.argv[1]} lacks part of {sys.argv[2]}")
