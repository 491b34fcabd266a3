"""A digest of all that goes into a kernel's machine code, found by following the names it uses.

numba builds called functions and global constants into a kernel, yet watches only the kernel's own
file. Line numbers and comments are left out here, so moving a subkernel compiles nothing.
"""

import hashlib
import inspect
import sys
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np
from numba.extending import is_jitted

# For these, the name and the version are enough, and their code is not read.
_LIBRARIES = {"llvmlite", "numba", "numpy", *sys.stdlib_module_names}


def fingerprint(compiled: Any) -> str:
    """It changes with the kernel's code and options, and with those of all that it names."""
    settings = (numba.__version__, np.__version__, numba.config.OPT, numba.config.BOUNDSCHECK)
    facts = [repr(settings), *_facts(compiled, set())]
    return hashlib.sha256("\n".join(facts).encode()).hexdigest()


def layouts(argument_types: Any) -> tuple[Any, ...]:
    """The fields of each NamedTuple among numba's types, which numba's own key leaves out."""
    return tuple(
        (getattr(kind, "fields", ()), layouts(kind.types))
        for kind in argument_types
        if isinstance(kind, numba.types.BaseTuple)
    )


def _facts(value: Any, seen: set[Any]) -> Iterator[str]:
    """Lines that describe a value, the same in every process."""
    if isinstance(value, tuple | list):
        yield f"{type(value).__name__} of {len(value)} {getattr(value, '_fields', '')}"
        for item in value:
            yield from _facts(item, seen)
    elif isinstance(value, dict):
        yield from _facts(list(value.items()), seen)
    elif isinstance(value, set | frozenset):
        yield from _facts(sorted(value, key=repr), seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {hashlib.sha256(value.tobytes()).hexdigest()}"
    elif isinstance(value, CodeType):
        yield f"{value.co_code.hex()} {value.co_names} {value.co_varnames}"
        yield from _facts(value.co_consts, seen)
    elif isinstance(value, ModuleType):
        yield value.__name__
    elif callable(value) and hasattr(value, "__qualname__"):
        module = getattr(value, "__module__", None) or "builtins"
        yield f"{module}.{value.__qualname__}"
        if not _is_library(module) and value not in seen:
            seen.add(value)
            yield from _definition(value, seen)
    else:
        yield repr(value)


def _definition(value: Any, seen: set[Any]) -> Iterator[str]:
    """The facts of one of our own functions or classes."""
    if is_jitted(value):
        yield from _facts([value.targetoptions, _ingredients(value.py_func)], seen)
    elif hasattr(value, "_fields"):
        yield from _facts([value._fields, value._field_defaults], seen)
    else:
        # An intrinsic or a type works with the overloads and models that its file registers.
        # Those cannot be found by name, so the whole file is hashed.
        source = inspect.unwrap(value)
        yield hashlib.sha256(Path(inspect.getfile(source)).read_bytes()).hexdigest()
        if isinstance(source, FunctionType):
            yield from _facts(_ingredients(source), seen)


def _ingredients(function: FunctionType) -> list[Any]:
    """A function's code, defaults and closure, and the globals that it names."""
    names = sorted(_names(function.__code__))
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    named = [(name, function.__globals__[name]) for name in names if name in function.__globals__]
    modules: set[ModuleType] = set()
    for _, value in named:  # It grows as it is read, to follow `package.module.CONSTANT`.
        if isinstance(value, ModuleType) and not _is_library(value.__name__):
            if value not in modules:
                named += [(name, vars(value)[name]) for name in names if name in vars(value)]
            modules.add(value)
    return [function.__code__, function.__defaults__, closure, named]


def _names(code: CodeType) -> set[str]:
    inner = (_names(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def _is_library(module: str) -> bool:
    return module.partition(".")[0] in _LIBRARIES
