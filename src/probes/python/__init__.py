"""The Python probe, which runs inside the paused program and is driven by the client in src/debuggers/python.

loader.py installs the probe, and probe.py handles the client's requests. For a capture, roots.py finds the starting
values, walk.py visits the objects, the read_*.py modules list their fields, and slice_writer.py encodes the result.

The probe must run none of the program's code. So it never compares, hashes or tests the truth of a program's value,
and never asks the value or its class (whose metaclass may have hooks) for an attribute. It keys its tables by `id`,
called the address here, and reads values through the descriptors of native types, meaning those written in C. It
also creates no reference cycle that would keep a program's value alive.
"""
