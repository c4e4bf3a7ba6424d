"""Reads printed LaTeX as a person with a calculator would. It shares no code with the product."""

import math
import re

TOKEN = re.compile(r"\\(?:left|right)(?:\\[a-z]+|.)|\\[a-z]+|\d+(?:\\,\d{3})*(?:\.\d+)?|\S")
FUNCTIONS = {
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\tan": math.tan,
    r"\arcsin": math.asin,
    r"\arccos": math.acos,
    r"\arctan": math.atan,
    r"\exp": math.exp,
    r"\ln": math.log,
    r"\log": math.log10,
    r"\min": min,
    r"\max": max,
}
FENCES = {
    r"\left(": (r"\right)", float),
    r"\left|": (r"\right|", abs),
    r"\left\lfloor": (r"\right\rfloor", math.floor),
    r"\left\lceil": (r"\right\rceil", math.ceil),
}


def read(latex):
    reader = Reader(latex.replace(r"\log_{10}", r"\log"))
    value = reader.sum()
    assert not reader.tokens, f"{reader.tokens} is left over in {latex}"
    return value


class Reader:
    def __init__(self, latex):
        self.tokens = TOKEN.findall(latex)

    def takes(self, *tokens):
        found = self.tokens[: len(tokens)] == list(tokens)
        if found:
            del self.tokens[: len(tokens)]
        return found

    def between(self, opening, closing):
        assert self.takes(opening), f"{opening} is expected before {self.tokens}"
        value = self.sum()
        assert self.takes(closing), f"{closing} is expected before {self.tokens}"
        return value

    def sum(self):
        # A sign may only start a sum: "a − −b" and "a · −b" are refused.
        value = -self.product() if self.takes("-") else self.product()
        while self.tokens[:1] in (["+"], ["-"]):
            value += {"+": 1, "-": -1}[self.tokens.pop(0)] * self.product()
        return value

    def product(self):
        value = self.power()
        while self.tokens[:1] in ([r"\cdot"], [r"\times"], ["/"]):
            value = value / self.power() if self.tokens.pop(0) == "/" else value * self.power()
        return value

    def power(self):
        base = self.atom()
        if self.takes("^", "{", r"\circ", "}"):
            return math.radians(base)
        return math.pow(base, self.between("{", "}")) if self.takes("^") else base

    def atom(self):
        if self.tokens[0] in FENCES:
            closing, function = FENCES[self.tokens[0]]
            return function(self.between(self.tokens[0], closing))
        token = self.tokens.pop(0)
        if token == r"\frac":
            return self.between("{", "}") / self.between("{", "}")
        if token == r"\sqrt":
            return math.cbrt(self.between("{", "}")) if self.takes("[", "3", "]") else math.sqrt(self.between("{", "}"))
        if token in FUNCTIONS:
            assert self.takes(r"\left(")
            arguments = [self.sum()]
            while self.takes(","):
                arguments.append(self.sum())
            assert self.takes(r"\right)")
            return FUNCTIONS[token](*arguments)
        return math.pi if token == r"\pi" else float(token.replace(r"\,", ""))
