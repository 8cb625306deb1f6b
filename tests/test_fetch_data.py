# SPDX-License-Identifier: GPL-3.0-or-later
"""scripts/fetch-data, against repositories in a local folder."""

import zipfile

import pytest

from foamcase.case import ROOT, run

SCRIPT = ROOT / "scripts/fetch-data"
OLD = b"as published\r\n\xb5\n"


class Hub:
    """One repository, whose files have changed since the commit that the list names."""

    def __init__(self, folder):
        self.folder, self.data, self.list = folder / "hub", folder / "my data", folder / "list"
        self.repository = self.folder / "author/flames"
        (self.repository / "a folder").mkdir(parents=True)
        self.git("init")
        self.commit = self.publish(OLD)
        self.publish(b"revised")
        self.list.write_text(
            f"# A comment\n\nfrom author/flames {self.commit}\n"
            "mechanisms/one/chem.inp  a folder/the file.txt\n"
            "reference/two/T.dat      all.zip!inside/T.dat\n"
        )

    def git(self, *words):
        author = ("-c", "user.name=test", "-c", "user.email=test@localhost")
        return run("git", *author, "-c", "commit.gpgSign=false", *words, cwd=self.repository)

    def publish(self, content):
        (self.repository / "a folder/the file.txt").write_bytes(content)
        with zipfile.ZipFile(self.repository / "all.zip", "w") as archive:
            archive.writestr("inside/T.dat", 2 * content)
        self.git("add", ".")
        self.git("commit", "-m", "Publish")
        return self.git("rev-parse", "HEAD").strip()

    def fetch(self, *names, fails=False):
        options = (f"-from=file://{self.folder}", f"-list={self.list}")
        return run("env", f"IGNIS_DATA={self.data}", SCRIPT, *options, *names, fails=fails)

    def fetched(self):
        files = (file for file in self.data.rglob("*") if file.is_file())
        return {file.name: file.read_bytes() for file in files}


@pytest.fixture
def hub(tmp_path):
    return Hub(tmp_path)


@pytest.mark.parametrize("filters", ["true", "false"])
def test_files_arrive_as_they_were_at_the_commit(hub, filters):
    hub.git("config", "uploadpack.allowFilter", filters)
    hub.fetch()
    assert hub.fetched() == {"chem.inp": OLD, "T.dat": 2 * OLD}
    hub.repository.rename(hub.folder / "gone")
    assert hub.fetch() == ""


def test_a_name_takes_only_its_folder(hub):
    assert "no folder is named tw" in hub.fetch("tw", fails=True)
    hub.fetch("two")
    assert list(hub.fetched()) == ["T.dat"]


@pytest.mark.parametrize(
    "lines",
    [
        "from author/gone {commit}\nlost/a  x",
        "from author/flames " + 40 * "1" + "\nlost/a  all.zip",
        "from author/flames {commit}\nlost/a  nothing.txt",
        "from author/flames {commit}\nlost/a  all.zip!nothing.txt",
    ],
)
def test_what_cannot_be_had_is_named_and_the_rest_arrives(hub, lines):
    hub.list.write_text(f"{lines.format(commit=hub.commit)}\n{hub.list.read_text()}")
    log = hub.fetch(fails=True)
    assert "Not fetched: lost/a" in log and "1 of 3 files" in log
    assert hub.fetched() == {"chem.inp": OLD, "T.dat": 2 * OLD}


def test_a_list_saved_on_windows_is_read(hub):
    hub.list.write_bytes(b"\xef\xbb\xbf" + hub.list.read_bytes().strip().replace(b"\n", b"\r\n"))
    hub.fetch()
    assert len(hub.fetched()) == 2


@pytest.mark.parametrize("line", ["from author/flames main", "a/place/alone"])
def test_a_bad_line_is_named(hub, line):
    hub.list.write_text(f"{hub.list.read_text()}{line}\n")
    assert f"{hub.list}, line 6" in hub.fetch(fails=True)


def test_the_default_folder_is_in_the_users_cache(tmp_path):
    script = tmp_path / "project/scripts/fetch-data"
    script.parent.mkdir(parents=True)
    script.write_bytes(SCRIPT.read_bytes())
    command = ("env", "IGNIS_DATA=", f"XDG_CACHE_HOME={tmp_path}", "bash", script, "-where")
    assert run(*command).strip() == f"{tmp_path.resolve()}/ignisFoam/data"
    (tmp_path / "shared/mechanisms").mkdir(parents=True)
    assert run(*command).strip() == f"{tmp_path.resolve()}/shared"
