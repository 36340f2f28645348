"""Installs the top folders as `morphc.*`, and compiles each module that has a `.pxd` beside it.

Without a working C compiler the install still succeeds, and the same modules run as Python.
"""

import contextlib
import multiprocessing
import os
import sys
from pathlib import Path

from setuptools import Extension, find_packages, setup

FOLDERS = ["runtime", "grammar", "compiler", "workbench", "cli"]
STAGE = Path("build/kernels")
DIRECTIVES = {
    "language_level": 3,
    "annotation_typing": False,  # the annotations are mypy's; the C types are in the .pxd files
    "boundscheck": False,
    "wraparound": False,
    "cdivision": True,
    "binding": False,
    "auto_pickle": False,
}


def stage(path: Path) -> str:
    """Copy a file to where its path in STAGE spells its module name, as `cimport` needs."""
    copy = STAGE / "morphc" / path
    copy.parent.mkdir(parents=True, exist_ok=True)
    if not copy.exists() or copy.read_bytes() != path.read_bytes():
        copy.write_bytes(path.read_bytes())
    return str(copy.relative_to(STAGE))


def kernels() -> list[Extension]:
    from Cython.Build import cythonize

    extensions = []
    for types in sorted(path for folder in FOLDERS for path in Path(folder).rglob("*.pxd")):
        stage(types)
        extensions.append(
            Extension(
                ".".join(["morphc", *types.with_suffix("").parts]),
                [stage(types.with_suffix(".py"))],
                extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-g0"],
            )
        )
    # The C names files by their paths from here. So it is the same in every build, for ccache.
    with contextlib.chdir(STAGE):
        compiled = cythonize(
            extensions,
            compiler_directives=DIRECTIVES,
            quiet=True,
            cache="CYTHON_CACHE_DIR" in os.environ,
            # Workers that are not forked would each run this file again.
            nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
        )
    for extension in compiled:
        extension.sources = [str(STAGE / source) for source in extension.sources]
        extension.optional = True
    return list(compiled)


setup(
    packages=[
        f"morphc.{name}"
        for name in find_packages(include=[*FOLDERS, *(f"{folder}.*" for folder in FOLDERS)])
    ],
    package_dir={f"morphc.{folder}": folder for folder in FOLDERS},
    ext_modules=kernels(),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
