"""Installs the top folders as `morphc.*`, and compiles each module that has a `.pxd` beside it.

Without a working C compiler the install still succeeds, and the same modules run as Python.
"""

import contextlib
import multiprocessing
import os
import sys
from pathlib import Path

from setuptools import Extension, find_packages, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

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
    return [
        Extension(
            ".".join(["morphc", *types.with_suffix("").parts]),
            [types.with_suffix(".py").as_posix()],
            extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-g0"],
            optional=True,
        )
        for types in sorted(path for folder in FOLDERS for path in Path(folder).rglob("*.pxd"))
    ]


class BuildKernels(build_ext):
    """Cython takes a while, so it runs only here, and only if its C can be compiled."""

    command_name = "build_ext"  # by which its options are found

    def build_extensions(self) -> None:
        if self.can_compile():
            self.translate()
            super().build_extensions()
        else:
            self.extensions = []

    def can_compile(self) -> bool:
        probe = STAGE / "probe.c"
        STAGE.mkdir(parents=True, exist_ok=True)
        probe.write_text("#include <Python.h>\n")
        try:
            self.compiler.compile([str(probe)], output_dir=self.build_temp)
        except (BaseError, CCompilerError) as error:
            self.warn(f"the kernels will run as Python: {error}")
            return False
        return True

    def translate(self) -> None:
        from Cython.Build import cythonize

        staged = []
        for extension in self.extensions:
            source = Path(extension.sources[0])
            stage(source.with_suffix(".pxd"))
            staged.append(Extension(extension.name, [stage(source)]))
        # The C names files by their paths from here. So it is the same in every build, for ccache.
        with contextlib.chdir(STAGE):
            translated = cythonize(
                staged,
                compiler_directives=DIRECTIVES,
                quiet=True,
                # Workers that are not forked would each run this file again.
                nthreads=os.cpu_count() if multiprocessing.get_start_method() == "fork" else 0,
            )
        sources = {each.name: [str(STAGE / name) for name in each.sources] for each in translated}
        for extension in self.extensions:
            extension.sources = sources[extension.name]


setup(
    packages=[
        f"morphc.{name}"
        for name in find_packages(include=[*FOLDERS, *(f"{folder}.*" for folder in FOLDERS)])
    ],
    package_dir={f"morphc.{folder}": folder for folder in FOLDERS},
    ext_modules=kernels(),
    cmdclass={"build_ext": BuildKernels},
    options={"build_ext": {"parallel": os.cpu_count()}},
)
