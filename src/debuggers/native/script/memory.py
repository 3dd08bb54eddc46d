"""Reads the paused program's memory through a cache of pages."""

import zlib
from itertools import takewhile
from typing import Callable, Literal

import lldb

# From the address of a string or an array, finds the address of its first element and the number of elements.
GetRange = Callable[[int], tuple[int, int]]

PAGE_SIZE = 4096
MAX_CACHED_PAGES = 16_384
# A value in a register, or the result of an expression, gets a fake address beyond all real ones.
FIRST_FAKE_ADDRESS = 1 << 96
FAKE_ADDRESS_SPACING = 1 << 32


class UnreadableError(Exception):
    """The bytes cannot be read, or make no sense for their type. The message is shown to the user."""


class Memory:
    def __init__(self, process: lldb.SBProcess) -> None:
        self.process = process
        self.word_size: int = process.GetAddressByteSize()
        self.byte_order: Literal["big", "little"] = "big" if process.GetByteOrder() == lldb.eByteOrderBig else "little"
        self.pages: dict[int, bytes] = {}
        self.fake_memory: dict[int, bytes] = {}
        # The cache of `ListIterator.possible_sentinels`, which is valid for as long as the pages are.
        self.list_sentinels: dict[int, set[int]] = {}

    def clear_caches(self) -> None:
        """Called before each capture, since the program may have run or the user may have set a variable."""
        self.pages.clear()
        self.fake_memory.clear()
        self.list_sentinels.clear()

    def assign_fake_address(self, name: str, data: bytes) -> int:
        """Gives an address to bytes that have none. It is derived from the name, to stay the same between pauses."""
        address = FIRST_FAKE_ADDRESS + zlib.crc32(name.encode()) * FAKE_ADDRESS_SPACING
        while address in self.fake_memory:
            address += FAKE_ADDRESS_SPACING
        self.fake_memory[address] = data
        return address

    def read(self, address: int, size: int) -> bytes:
        offset = address % PAGE_SIZE
        if address >= FIRST_FAKE_ADDRESS:
            offset = address % FAKE_ADDRESS_SPACING
            data = self.fake_memory.get(address - offset, b"")
        elif offset + size <= PAGE_SIZE:
            data = self.page_at(address - offset)
        else:
            data = b"".join(takewhile(bool, map(self.page_at, range(address - offset, address + size, PAGE_SIZE))))
        if offset + size > len(data):
            raise UnreadableError(f"nothing can be read at {address:#x}")
        return data[offset : offset + size]

    def page_at(self, start: int) -> bytes:
        """The page's bytes, or no bytes if it cannot be read."""
        data = self.pages.get(start)
        if data is None:
            if len(self.pages) >= MAX_CACHED_PAGES:
                self.pages.clear()
            is_valid = 0 <= start < 1 << 64
            data = self.pages[start] = (is_valid and self.process.ReadMemory(start, PAGE_SIZE, lldb.SBError())) or b""
        return data

    def is_readable(self, address: int) -> bool:
        return address >= FIRST_FAKE_ADDRESS or bool(self.page_at(address - address % PAGE_SIZE))

    def contains_address(self, start: int, size: int) -> bool:
        """Whether an aligned word among these bytes is the address of readable memory."""
        step = self.word_size
        words = map(self.word_at, range(start + -start % step, start + size - step + 1, step))
        return any(PAGE_SIZE <= word < 1 << 56 and self.is_readable(word) for word in words)

    def is_static_or_stack(self, address: int) -> bool:
        if self.process.GetTarget().ResolveLoadAddress(address).GetSection().IsValid():
            return True
        region = lldb.SBMemoryRegionInfo()
        self.process.GetMemoryRegionInfo(address, region)
        start, end = region.GetRegionBase(), region.GetRegionEnd()
        return any(start <= thread.GetFrameAtIndex(0).GetSP() < end for thread in self.process)

    def int_at(self, address: int, size: int, signed: bool = False) -> int:
        return int.from_bytes(self.read(address, size), self.byte_order, signed=signed)

    def word_at(self, address: int) -> int:
        return self.int_at(address, self.word_size)

    def range_reader(self, pointer_offset: int, length_offset: int) -> GetRange:
        """For a type that stores a pointer to its elements and their number at these offsets."""
        return lambda address: (self.word_at(address + pointer_offset), self.word_at(address + length_offset))

    def c_string_at(self, address: int, limit: int) -> bytes:
        """Reads up to the string's NUL, the page in which the limit is reached, or the end of readable memory."""
        data = self.read(address, 1)
        while 0 not in data and len(data) < limit:
            end = address + len(data)
            if not (more := self.page_at(end - end % PAGE_SIZE)[end % PAGE_SIZE :]):
                break
            data += more
        return data.partition(b"\0")[0]
