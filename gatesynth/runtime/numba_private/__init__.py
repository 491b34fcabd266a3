"""All that relies on private parts of numba. It only saves time.

cache.py        keeps compiled kernels on disk
pipeline.py     optimises a kernel and its subkernels once, together
references.py   passes NamedTuples by reference

If a new numba breaks one of them, we do without it, and the answers stay the same.
"""


def overriding(subclass: type) -> type:
    """Refuse a class whose methods numba no longer has, since it would silently ignore them."""
    for name, member in vars(subclass).items():
        if callable(member):
            getattr(subclass.__base__, name)
    return subclass
