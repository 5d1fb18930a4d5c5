"""The installed commands, outside the checkout. This downloads packages, so only CI runs it."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.machine import FULL_CHECK, ROOT, serving

pytestmark = pytest.mark.skipif(not FULL_CHECK, reason="CYK_FULL_CHECK is not set")


def run(*command, **settings):
    done = subprocess.run(command, capture_output=True, text=True, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def scripts(tmp_path_factory):
    home = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "venv", home)
    return home / ("Scripts" if os.name == "nt" else "bin")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_commands(visit, scripts, tmp_path, source):
    pip = [scripts / "python", "-m", "pip"]
    run(*pip, "uninstall", "--yes", "cyk-lab")
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT)
    run(*pip, "install", next(tmp_path.glob("*.whl"), f"git+{ROOT.as_uri()}"))
    installed = run(*pip, "show", "cyk-lab").partition("Version: ")[2].split()[0]
    for name in "cyk", "cyk-lab":
        assert run(scripts / name, "--version") == f"{name} {installed}\n"
    shutil.copy(ROOT / "lessons" / "examples" / "baaba.toml", tmp_path)
    assert (
        json.loads(run(scripts / "cyk", "parse", "baaba.toml", "baaba", "--json", cwd=tmp_path))[
            "count"
        ]
        == 2
    )

    def command(port):
        return [scripts / "cyk-lab", "--no-browser", "--port", str(port)]

    with serving(tmp_path / "log", command, tmp_path) as (address, _):
        lab = visit(f"{address}/?lesson=astronomers", color_scheme="dark")
        lab.keys("End")
        expect(lab.pane).to_contain_text("0.0036288")
        expect(lab.page.get_by_test_id("stApp")).to_have_css("background-color", "rgb(18, 21, 28)")
