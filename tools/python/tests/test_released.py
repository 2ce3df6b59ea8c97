"""Programs written for an earlier release must find every name that they found then."""

import dataclasses
import inspect
import typing
from pathlib import Path

import heteroclinic as hc


def described(path, value):
    """Yields a line for a name, and for each parameter, member and field of a result below it."""
    yield path
    if inspect.isfunction(value):
        for place, each in enumerate(inspect.signature(value).parameters.values()):
            if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD):
                yield f"{path}({each.name}) at {place}"
            if each.kind != each.POSITIONAL_ONLY:
                yield f"{path}({str(each.replace(annotation=each.empty, default=each.empty))})"
            if each.default is not each.empty:
                yield f"{path}({each.name}) is optional"
        for part in unexported(typing.get_type_hints(value).get("return")):
            yield from described(f"{path}()", part)
    elif inspect.isclass(value):
        members = {name: getattr(value, name) for name in dir(value) if not name.startswith("_")}
        for name, member in members.items():
            yield from described(f"{path}.{name}", member)
        hints = typing.get_type_hints(value)
        for field in dataclasses.fields(value) if dataclasses.is_dataclass(value) else []:
            if not field.name.startswith("_"):
                yield f"{path}.{field.name}"
                for part in unexported(hints[field.name]):
                    yield from described(f"{path}.{field.name}", part)


def unexported(hint):
    """Yields the classes of results in a type that can be reached only through a field or a call."""
    if dataclasses.is_dataclass(hint) and hint.__name__ not in hc.__all__:
        yield hint
    for part in typing.get_args(hint):
        yield from unexported(part)


def test_every_name_keyword_and_field_of_each_release_is_still_there():
    now = {line for name in hc.__all__ for line in described(name, getattr(hc, name))}
    released = (Path(__file__).parent / "released-0.2.0.txt").read_text().splitlines()[1:]
    assert released
    assert [line for line in released if line not in now] == []
