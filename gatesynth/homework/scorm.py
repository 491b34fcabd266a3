"""The site as a SCORM 1.2 package, which a learning management system imports as one activity."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from html import escape
from urllib.parse import quote

from gatesynth.course.lesson import Lesson
from gatesynth.homework.widget import answers_html, joined

_LAUNCH_PAGE = "scorm.html"
_LAUNCH = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
body {{ display: flex; flex-direction: column; height: 100dvh; margin: 0; }}
iframe {{ flex: 1; border: 0; }}
p {{ margin: 0.6em 1em; font-family: sans-serif; }}
</style>
{data}
<p role="alert" hidden>No gradebook was found, so your score is not recorded. Open the course from
your learning system, or download your answers on the Homework page and hand them in.</p>
<script>
window.gatesynthGradebook = {open_gradebook}(JSON.parse(document.scripts[0].textContent));
document.querySelector("p").hidden = Boolean(window.gatesynthGradebook);
</script>
<iframe src="index.html" title="{title}" allow="fullscreen"></iframe>
</html>
"""
_MANIFEST = """<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="gatesynth-course" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata><schema>ADL SCORM</schema><schemaversion>1.2</schemaversion></metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>{title}</title>
      <item identifier="lessons" identifierref="site"><title>{title}</title></item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="site" type="webcontent" adlcp:scormtype="sco" href="{launch}">
{files}
    </resource>
  </resources>
</manifest>
"""


def package(files: Mapping[str, bytes], title: str, lessons: Sequence[Lesson]) -> bytes:
    """A zip of a site's `files`. Its score is the percentage of `lessons` answered correctly."""
    launch = _LAUNCH.format(
        title=escape(title),
        data=answers_html(lessons),
        open_gradebook=joined("scorm.js", "openGradebook"),
    )
    files = {_LAUNCH_PAGE: launch.encode(), **files}
    listed = "\n".join(f'      <file href="{quote(name)}"/>' for name in files)
    manifest = _MANIFEST.format(title=escape(title), launch=_LAUNCH_PAGE, files=listed)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in {"imsmanifest.xml": manifest.encode(), **files}.items():
            archive.writestr(name, data)
    return packed.getvalue()
