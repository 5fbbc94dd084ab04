"""Exact laws and counts that share no code with the package. The file explains its encoding."""

import json
from pathlib import Path

REFERENCE = json.loads((Path(__file__).parent / "data" / "reference.json").read_text())
