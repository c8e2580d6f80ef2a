"""Choose the cheapest masonry wall ties that pass every check.

The names in `__all__` are the whole public interface. They load on first use, so that commands start quickly.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tieopt.api import (
        InputError,
        check,
        compare,
        explain,
        load_catalog,
        load_scenarios,
        open_report,
        optimize,
        product_line,
        qualify,
        save,
    )

__version__ = "0.2.0"
__all__ = [
    "InputError",
    "check",
    "compare",
    "explain",
    "load_catalog",
    "load_scenarios",
    "open_report",
    "optimize",
    "product_line",
    "qualify",
    "save",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'tieopt' has no attribute {name!r}")
    from tieopt import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
