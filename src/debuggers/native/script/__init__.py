"""Reads a compiled program's values from its memory. This package runs in LLDB's own Python, not in the program.

lldb-script.ts installs it and sends requests to server.py. program_types.py chooses a decoder (see decoder.py) for each
type in the debug information, and the decoders turn bytes into the JSON records of walk/reader.ts.
"""
