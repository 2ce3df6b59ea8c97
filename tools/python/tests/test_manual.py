"""The examples of the manual run, and a comment after a print is part of what it prints."""

import json
import re
import shutil


def test_the_examples_print_what_they_say(root, tmp_path, monkeypatch):
    shutil.copytree(root / "docs/examples", tmp_path / "docs/examples")
    monkeypatch.chdir(tmp_path)
    pages = [page.read_text(encoding="utf-8") for page in [root / "README.md", *root.glob("docs/*.md")]]
    compared = 0
    for page in pages:
        code = "".join(re.findall(r"^```python\n(.*?)^```", page, re.DOTALL | re.MULTILINE))
        printed = []
        exec(code, {"print": lambda *values: printed.append(" ".join(map(str, values)))})
        for comment, text in zip(re.findall(r"^print\(.*?(?:  # (.*))?$", code, re.MULTILINE), printed, strict=True):
            assert comment in text
            compared += 1
    assert compared > 10


def test_the_notebook_is_kept_without_outputs(root):
    cells = json.loads((root / "docs/tour.ipynb").read_text(encoding="utf-8"))["cells"]
    assert {(len(cell["outputs"]), cell["execution_count"]) for cell in cells if cell["cell_type"] == "code"} == {
        (0, None)
    }
