"""Templates and assets: the user's first, then the packaged ones."""

import traceback
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from pickle import UnpicklingError
from typing import Any

import jinja2
from jinja2.bccache import Bucket

from lexreport._version import __version__
from lexreport.problems import InputError, Problem
from lexreport.report.addresses import root_of
from lexreport.report.files import SiteFile
from lexreport.report.filters import FILTERS
from lexreport.report.macro_cache import fill, for_each, remembered

_SYNTAX: Mapping[str, Any] = {
    "autoescape": True,
    "trim_blocks": True,
    "lstrip_blocks": True,
    "keep_trailing_newline": True,
}


class _CompiledTemplates(jinja2.FileSystemBytecodeCache):
    """The packaged templates' code, kept with Python's own where that folder may be written to.

    Jinja compiles a template again when its text has changed.
    """

    def __init__(self, packaged: Path) -> None:
        compiler = zlib.crc32(repr((__version__, jinja2.__version__, _SYNTAX)).encode())
        super().__init__(str(Path(__file__).with_name("__pycache__")), f"%s-{compiler:x}.jinja")
        self._packaged = packaged

    def get_bucket(
        self, environment: jinja2.Environment, name: str, filename: str | None, source: str
    ) -> Bucket:
        """Return a template's cached code, if it is a packaged one and the cache can be read."""
        bucket = Bucket(environment, "", self.get_source_checksum(source))
        if filename and Path(filename).is_relative_to(self._packaged):
            # Compiled code suits only the code generator that made it.
            generator = environment.code_generator_class
            bucket.key = self.get_cache_key(f"{generator!r} {name}", filename)
            with suppress(OSError, EOFError, UnpicklingError):
                self.load_bytecode(bucket)
        return bucket

    def set_bucket(self, bucket: Bucket) -> None:
        """Keep a packaged template's code, unless the disk refuses it."""
        if bucket.key:
            with suppress(OSError):
                Path(self.directory).mkdir(exist_ok=True)
                self.dump_bytecode(bucket)


class Theme:
    """Renders pages and lists assets. The folder `overrides` outranks the packaged templates."""

    def __init__(self, overrides: Path, shared: Mapping[str, object]) -> None:
        package = Path(__file__).parent.parent
        # A wheel holds the templates inside the package, a checkout beside it.
        in_wheel = package / "templates"
        self._packaged = in_wheel if in_wheel.is_dir() else package.parent / "templates"
        self._overrides = overrides
        packaged = jinja2.FileSystemLoader(self._packaged)
        self._environment = jinja2.Environment(
            loader=jinja2.ChoiceLoader(
                [
                    jinja2.FileSystemLoader(overrides, encoding="utf-8-sig"),
                    packaged,
                    jinja2.PrefixLoader({"lexreport": packaged}),
                ]
            ),
            undefined=jinja2.StrictUndefined,
            auto_reload=False,
            bytecode_cache=_CompiledTemplates(self._packaged),
            **_SYNTAX,
        )
        self._environment.globals.update(
            shared, for_each=for_each, fill=fill, remembered=remembered
        )
        self._environment.filters.update(FILTERS)

    def page(self, template: str, address: str, page: object) -> SiteFile:
        """Render a template as the file at `address`. A user's fault raises InputError."""
        try:
            html = self._environment.get_template(template).render(page=page, root=root_of(address))
        except Exception as error:
            # A user's template can raise anything; a fault of ours keeps its traceback.
            if not any(self._overrides.rglob("*.html")):
                raise
            raise InputError([self._problem(template, error)]) from error
        return address, [html]

    def assets(self) -> Iterator[SiteFile]:
        """Yield Plotly's script and every asset, a user's in place of ours of the same name."""
        files = {"assets/plotly.min.js": _plotly_bundle()}
        for folder in (self._packaged, self._overrides):
            for path in sorted((folder / "assets").rglob("*")):
                if path.is_file() and not path.name.startswith("."):
                    files[path.relative_to(folder).as_posix()] = path
        yield from files.items()

    def _problem(self, template: str, error: Exception) -> Problem:
        """Return a rendering error as a problem, at the last line of a user's template in it."""
        file, line = str(self._overrides), ""
        for frame in traceback.extract_tb(error.__traceback__):
            if Path(frame.filename).resolve().is_relative_to(self._overrides.resolve()):
                file, line = frame.filename, str(frame.lineno)
        fix = "Mend the template, or remove it to use the packaged one."
        if isinstance(error, RecursionError):
            fix = 'To extend the packaged template of the same name, put "lexreport/" before it.'
        cause = f"Rendering {template} failed: {type(error).__name__}: {str(error).rstrip('.')}."
        return Problem(file, line, cause, fix)


def _plotly_bundle() -> Path:
    """Return the path of Plotly's script, without the cost of importing the package."""
    spec = find_spec("plotly")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("plotly")
    return Path(spec.origin).parent / "package_data" / "plotly.min.js"
