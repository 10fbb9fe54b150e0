"""Oniguruma, the library whose regular expressions TextMate grammars are written in."""

import ctypes
import ctypes.util
from ctypes import POINTER, byref, c_int, c_void_p

Span = tuple[int, int]


class Region(ctypes.Structure):
    _fields_ = (("allocated", c_int), ("count", c_int), ("begins", POINTER(c_int)), ("ends", POINTER(c_int)))


LIBRARY = ctypes.CDLL(ctypes.util.find_library("onig") or "libonig.so.5")
LIBRARY.onig_region_new.restype = POINTER(Region)
UTF8 = c_void_p(ctypes.addressof(c_int.in_dll(LIBRARY, "OnigEncodingUTF8")))
SYNTAX = c_void_p.in_dll(LIBRARY, "OnigDefaultSyntax")
LIBRARY.onig_initialize(byref(UTF8), 1)


def address(text: bytes, offset: int) -> c_void_p:
    return c_void_p((ctypes.cast(ctypes.c_char_p(text), c_void_p).value or 0) + offset)


class Regex:
    def __init__(self, source: str) -> None:
        text = source.encode()
        self.compiled = c_void_p()
        self.region = LIBRARY.onig_region_new()
        details = (c_void_p * 3)()
        if LIBRARY.onig_new(byref(self.compiled), address(text, 0), address(text, len(text)), 0, UTF8, SYNTAX, details):
            raise ValueError(f"Oniguruma refuses {source}")

    def search(self, text: bytes, start: int) -> list[Span] | None:
        """The byte spans of the first match from `start`, and of its groups."""
        end = address(text, len(text))
        if LIBRARY.onig_search(self.compiled, address(text, 0), end, address(text, start), end, self.region, 0) < 0:
            return None
        region = self.region.contents
        return [(region.begins[group], region.ends[group]) for group in range(region.count)]
