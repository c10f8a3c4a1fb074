"""A copy of the checkout, in which a script may break the back end."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def write_if_changed(path, contents):
    """An untouched file is not compiled again."""
    if not path.exists() or path.read_bytes() != contents:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents)


class ScratchCopy:
    """Brings `work`/tree up to date with the checkout. Its builds go to `work`/build."""

    def __init__(self, work):
        self.tree, self.build = work / "tree", work / "build"
        command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
        names = {Path(os.fsdecode(name)) for name in subprocess.check_output(command, cwd=ROOT).split(b"\0") if name}
        links = {name for name in names if (ROOT / name).is_symlink()}
        names = {name for name in names if (ROOT / name).is_file()}
        for name in names:
            write_if_changed(self.tree / name, (ROOT / name).read_bytes())
        for name in links:
            (self.tree / name).unlink(missing_ok=True)
        for path in list(self.tree.rglob("*")):
            if path.is_file() and path.relative_to(self.tree) not in names:
                path.unlink()
        for name in links:
            (self.tree / name).symlink_to((ROOT / name).readlink())

    def cargo(self, *arguments):
        command = ["cargo", *arguments, "--quiet", "--target-dir", self.build]
        return subprocess.run(command, cwd=self.tree, capture_output=True, text=True)

    @contextmanager
    def changed(self, name, change):
        """Meanwhile the file holds what `change` makes of its text."""
        path = self.tree / name
        sound = path.read_text()
        path.write_text(change(sound))
        try:
            yield
        finally:
            path.write_text(sound)
