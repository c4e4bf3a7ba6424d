"""Defines the Note that every source and design fills."""

from collections.abc import Callable

from calcreport import note
from calcreport.formula import Value


class Note(note.Note):
    __doc__ = note.Note.__doc__

    def handcalc(self, function: Callable[..., object], /, *args: object, **kwargs: object) -> dict[str, Value]:
        """Runs a function that was written for handcalcs, and makes a step of each assignment.

        An argument that is left out comes from the note. Returns the values by their names in the function.
        """
        from calcreport.sources.handcalcs.importing import carry_over  # loads handcalcs

        return carry_over(self, function, args, kwargs)
