"""The paused program's bytes."""

from __future__ import annotations

import zlib
from itertools import takewhile
from typing import Literal

import lldb

PAGE = 4096
CACHED_PAGES = 16_384
# A value in a register, or one that an expression made, gets a made-up address beyond all real ones.
FIRST_MADE_UP = 1 << 96


class UnreadableError(Exception):
    """The bytes cannot be read, or make no sense."""


class Memory:
    def __init__(self, process: lldb.SBProcess) -> None:
        self.process = process
        self.word_size: int = process.GetAddressByteSize()
        self.order: Literal["big", "little"] = "big" if process.GetByteOrder() == lldb.eByteOrderBig else "little"
        self.pages: dict[int, bytes] = {}
        self.made_up: dict[int, bytes] = {}
        # For each node of a list that has been walked: the nodes that may be that list's end.
        self.ring_ends: dict[int, set[int]] = {}

    def forget(self) -> None:
        """The program has run, or the user has set a variable."""
        self.pages.clear()
        self.made_up.clear()
        self.ring_ends.clear()

    def keep(self, name: str, data: bytes) -> int:
        """Gives an address to bytes that have none. It depends on the name, so that it holds between pauses."""
        address = FIRST_MADE_UP + (zlib.crc32(name.encode()) << 32)
        while address in self.made_up:
            address += 1 << 32
        self.made_up[address] = data
        return address

    def read(self, address: int, size: int) -> bytes:
        offset = address % PAGE
        if address >= FIRST_MADE_UP:
            offset = address % (1 << 32)
            data = self.made_up.get(address - offset, b"")
        elif offset + size <= PAGE:
            data = self.page(address - offset)
        else:
            pages = (self.page(start) for start in range(address - offset, address + size, PAGE))
            data = b"".join(takewhile(bool, pages))
        if offset + size > len(data):
            raise UnreadableError(f"nothing can be read at {address:#x}")
        return data[offset : offset + size]

    def page(self, start: int) -> bytes:
        data = self.pages.get(start)
        if data is None:
            if len(self.pages) >= CACHED_PAGES:
                self.pages.clear()
            is_address = 0 <= start < 1 << 64
            data = self.pages[start] = (is_address and self.process.ReadMemory(start, PAGE, lldb.SBError())) or b""
        return data

    def is_readable(self, address: int) -> bool:
        return address >= FIRST_MADE_UP or bool(self.page(address - address % PAGE))

    def holds_address(self, start: int, size: int) -> bool:
        """Whether an aligned word among these bytes is the address of readable memory."""
        step = self.word_size
        words = (self.word(at) for at in range(start + -start % step, start + size - step + 1, step))
        return any(PAGE <= word < 1 << 56 and self.is_readable(word) for word in words)

    def is_in_variable(self, address: int) -> bool:
        """Whether the address lies in static storage or on a thread's stack, and so not on the heap."""
        if self.process.GetTarget().ResolveLoadAddress(address).GetSection().IsValid():
            return True
        region = lldb.SBMemoryRegionInfo()
        self.process.GetMemoryRegionInfo(address, region)
        start, end = region.GetRegionBase(), region.GetRegionEnd()
        return any(start <= thread.GetFrameAtIndex(0).GetSP() < end for thread in self.process)

    def number(self, address: int, size: int, signed: bool = False) -> int:
        return int.from_bytes(self.read(address, size), self.order, signed=signed)

    def word(self, address: int) -> int:
        return self.number(address, self.word_size)

    def c_string(self, address: int, limit: int) -> bytes:
        """Up to its NUL, the limit or the end of readable memory."""
        data = self.read(address, 1)
        while 0 not in data and len(data) < limit:
            end = address + len(data)
            more = self.page(end - end % PAGE)[end % PAGE :]
            if not more:
                break
            data += more
        return data.partition(b"\0")[0]
