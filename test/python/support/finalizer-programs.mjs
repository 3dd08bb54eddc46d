// Programs whose output and files depend on when their objects die. Each pauses with a variable `v`.

const PRELUDE = `
import atexit, gc, os, sys, tempfile, threading, weakref
def say(*words): print(*words, flush=True)
def show(name):
    with open(name) as file: say(name, repr(file.read()))
class Noisy:
    def __init__(self, name): self.name = name
    def __del__(self): say("del", self.name)
def written(name):
    file = open(name, "w")
    file.write("data")
    return file
def drop_after_pause(name="log.txt"):
    v = {}
    breakpoint()
    # This ends the watch for dropped objects, as a long run would, and leaves the dict to the exit hooks.
    sys.setprofile(None)
    v["log"], v["noisy"] = written(name), Noisy(name)
`;

const PROGRAMS = {
  'drops objects and keeps running': `
class Plain: pass
def returns():
    v = {"first": [Noisy("first")], "log": written("log.txt"), "last": Noisy("last")}
    breakpoint()
    pass
def deletes():
    v = [Plain(), tempfile.TemporaryDirectory(dir=".")]
    weakref.finalize(v[0], say, "finalized")
    breakpoint()
    returns()
    say('returned')
    del v
    say("deleted", os.listdir())
def fills():
    v = {}
    breakpoint()
    v["log"] = written("late.txt")
def rebinds():
    v = Noisy("rebound")
    breakpoint()
    v = None
    say("after rebinding")
def pops():
    v = [(Noisy(n),) for n in range(3)]
    breakpoint()
    while v: say("popped", v.pop()[0].name)
def refers_weakly():
    v = [Plain()]
    reference = weakref.ref(v[0])
    breakpoint()
    v = None
    say("rebound")
    say("dead:", reference() is None)
def collects():
    v = Noisy("cycle")
    v.ring = [v]
    breakpoint()
    del v
    gc.collect()
    say("collected")
returns()
show("log.txt")
for step in deletes, rebinds, pops, refers_weakly, collects: step()
fills()
show("late.txt")
say("profile function:", sys.getprofile())`,

  'is signalled, assigns a nonlocal and reads locals() just after a pause': `
import _thread, signal
def finalizes():
    is_closed = False
    def close():
        nonlocal is_closed
        is_closed = True
    v = [set()]
    weakref.finalize(v[0], close)
    breakpoint()
    v = None
    os.getpid()
    say("closed:", is_closed)
def lists_variables():
    v = []
    breakpoint()
    for name in locals(): say(name)
def times_out():
    def expire(*_): raise TimeoutError
    signal.signal(signal.SIGINT, expire)
    v = []
    breakpoint()
    try:
        # Unlike os.kill, this leaves the handler to the next Python code that runs, which is the watch.
        _thread.interrupt_main()
        say("no timeout")
    except TimeoutError: say("timeout")
for step in finalizes, lists_variables, times_out: step()
written("log.txt").close()`,

  'ends normally, with exit handlers': `
atexit.register(show, "log.txt")
drop_after_pause()
atexit.register(show, "log.txt")`,

  'first pauses while atexit.register is mocked': `
from unittest import mock
atexit.register(show, "log.txt")
with mock.patch("atexit.register") as at_exit, mock.patch("os.register_at_fork") as at_fork:
    v = []
    breakpoint()
    say(at_exit.call_count, at_fork.call_count)
drop_after_pause()`,

  'calls sys.exit': `
atexit.register(show, "log.txt")
drop_after_pause()
sys.exit(3)`,

  'raises an exception': `
drop_after_pause()
raise ValueError("broken")`,

  'is interrupted': `
import signal
drop_after_pause()
signal.raise_signal(signal.SIGINT)`,

  'calls os._exit': `
drop_after_pause()
os._exit(4)`,

  'calls an _exit that it imported before the pause': `
from os import _exit
def f():
    v = {"log": written("log.txt")}
    breakpoint()
    pass
f()
_exit(0)`,

  'forks, and then calls exec': `
drop_after_pause("fork.txt")
if os.fork() == 0:
    show("fork.txt")
    os._exit(0)
os.wait()
drop_after_pause("exec.txt")
os.execl("/bin/true", "true")`,

  'pauses in a thread that outlives the main one': `
def work():
    threading.main_thread().join()
    show("main.txt")
    drop_after_pause("thread.txt")
atexit.register(show, "thread.txt")
drop_after_pause("main.txt")
threading.Thread(target=work).start()`,

  'first pauses in an exit handler': `
# debugpy pauses only in a live thread, which the main one is not by the time that Python runs these.
atexit.register(drop_after_pause)
atexit._run_exitfuncs()`,
};

export const FINALIZER_PROGRAMS = Object.entries(PROGRAMS).map(([name, body]) => ({
  name,
  source: `${PRELUDE}${body}\n`,
}));
