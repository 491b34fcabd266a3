"""The `site` command."""

import argparse
from pathlib import Path

from gatesynth import site
from gatesynth.course import contents
from gatesynth.errors import InputError
from gatesynth.homework import scorm
from gatesynth.runtime.files import write_atomically
from gatesynth.site import folder


def write(flags: argparse.Namespace) -> None:
    output, lessons = flags.output, contents.chosen(flags.lessons)
    _check_output(output, flags.scorm)
    files = site.build(lessons, flags.add)
    try:
        if flags.scorm:
            output.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(output, scorm.package(files, site.TITLE, lessons))
            print(f"Wrote {output}. Import it into your learning system as a SCORM 1.2 package.")
        else:
            folder.write(files, output)
            megabytes = sum(map(len, files.values())) / 1e6
            print(f"Wrote {len(files)} files, {megabytes:.0f} MB. Open {output / 'index.html'}")
    except OSError as error:
        raise InputError(
            f"Cannot write {output}: {error.strerror}; choose another place."
        ) from None


def _check_output(output: Path, as_package: bool) -> None:
    is_zip = output.suffix.lower() == ".zip"
    if as_package and not is_zip:
        raise InputError(f"A SCORM package is one file, and {output} does not end in .zip.")
    if is_zip and not as_package:
        raise InputError(f"A site is a folder; for a package named {output}, add --scorm.")
    if not as_package and output.is_file():
        raise InputError(f"{output} is a file; name a folder for the site.")
