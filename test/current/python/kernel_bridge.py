"""Starts a Jupyter kernel, and passes messages between it and the standard streams, one JSON array per line.

An input line is `[channel, type, content]`. An output line is `[type, content]`, for a message from any channel.
"""

import json
import os
import sys

import zmq
from jupyter_client.manager import start_new_kernel

manager, client = start_new_kernel(stdin=open(os.devnull), stdout=sys.stderr)
channels = {"shell": client.shell_channel, "control": client.control_channel, "iopub": client.iopub_channel}
poller = zmq.Poller()
for source in (0, *(channel.socket for channel in channels.values())):
    poller.register(source, zmq.POLLIN)

unread = b""
try:
    while True:
        ready = dict(poller.poll())
        for channel in channels.values():
            if channel.socket in ready:
                message = channel.get_msg()
                print(json.dumps([message["msg_type"], message["content"]], default=str), flush=True)
        if 0 in ready:
            received = os.read(0, 2**16)
            if not received:
                break
            *lines, unread = (unread + received).split(b"\n")
            for name, message_type, content in map(json.loads, lines):
                channels[name].send(client.session.msg(message_type, content))
finally:
    manager.shutdown_kernel(now=True)
