"""Jinja's sandbox, with a short way for what a note does thousands of times and is always safe."""

from functools import partial
from typing import Any

from jinja2.environment import TemplateModule
from jinja2.runtime import Context, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment

DICT_ATTRIBUTES = frozenset(dir(dict))


class Sandbox(ImmutableSandboxedEnvironment):
    def getattr(self, obj: Any, attribute: str) -> Any:
        if type(obj) is dict and attribute in obj and attribute not in DICT_ATTRIBUTES:
            return obj[attribute]
        if type(obj).__module__.startswith("calcreport.document.") and not attribute.startswith("_"):
            return getattr(obj, attribute)
        if type(obj) is TemplateModule and type(macro := vars(obj).get(attribute)) is Macro:
            return macro
        return super().getattr(obj, attribute)

    def call(self, context: Context, obj: Any, /, *args: Any, **kwargs: Any) -> Any:
        if type(obj) is Macro and not kwargs:
            return obj(context.eval_ctx, *args)
        if type(obj) is partial and not kwargs:  # only our own are in reach
            return obj(*args)
        return super().call(context, obj, *args, **kwargs)
