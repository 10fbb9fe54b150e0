# mypy: ignore-errors
"""The examples of the manual, the README's on a bare wheel, the stub, and the notebook."""

import ast
import doctest
import re
import subprocess
import sys
import venv
from pathlib import Path

import agw
import nbclient
import nbformat


def blocks(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```$", page.read_text(encoding="utf-8"))


def test_the_manual_prints_what_it_shows(root, tmp_path, monkeypatch):
    page = root / "docs/python.md"
    monkeypatch.chdir(tmp_path)
    for grammar in blocks(page, "ag"):
        (tmp_path / grammar.split()[1]).write_text(grammar, encoding="utf-8")
    session = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, str(page), 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session)
    assert failed == 0 < tried


def test_the_wheel_runs_the_readme_in_a_fresh_environment(root, tmp_path):
    (wheel,) = (root / "build/dist").glob("*-abi3-*.whl")
    (example,) = blocks(root / "README.md", "python")
    venv.create(tmp_path / "fresh")
    python = tmp_path / "fresh/bin/python"
    subprocess.run([sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-index", wheel], check=True)
    printed = subprocess.check_output([python, "-I", "-c", example], cwd=tmp_path, env={}, text=True)
    assert printed.splitlines() == re.findall(r"(?m)^print.*# (.*)", example) != []

    (tmp_path / "typed.py").write_text("import agw\nnumber: str = agw.Grammar('').parse('').accepted\n")
    mypy = [sys.executable, "-m", "mypy", "--strict", "--python-executable", python, "typed.py"]
    assert 'has type "bool"' in subprocess.run(mypy, cwd=tmp_path, capture_output=True, text=True, check=False).stdout


def test_the_stub_names_what_the_native_module_has():
    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = ast.parse(Path(agw.__file__).with_name("_core.pyi").read_text(encoding="utf-8"))
    declared = {node.name: node for node in stub.body if isinstance(node, (ast.ClassDef, ast.FunctionDef))}
    assert {*declared, "version"} == public(vars(agw._core))
    for name, node in declared.items():
        if isinstance(node, ast.ClassDef):
            assert public(method.name for method in node.body) == public(vars(getattr(agw._core, name)))


def test_the_notebook_stars_draws_and_plots(root, tmp_path):
    notebook = nbformat.read(root / "samples/notebook/linguists.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=240, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    printed = "".join(output.get("text", "") for output in outputs)
    assert "* what did John wonder whether Mary bought\n      subjacency: " in printed
    assert printed.count("  who does John think that left\n") == 2
    formats = [name for output in outputs for name in output.get("data", {})]
    assert (formats.count("image/svg+xml"), formats.count("image/png")) == (3, 1)
