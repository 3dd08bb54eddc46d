"""Reads a compiled program's values from its memory. It runs in LLDB's own Python, and not in the program."""
