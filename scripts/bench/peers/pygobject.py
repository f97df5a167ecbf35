"""Answers the driver for PyGObject."""
import json
import sys
import time

import gi
from gi.repository import Gio, GLib

scope = {
    "Gio": Gio,
    "GLib": GLib,
    "cancellable": Gio.Cancellable(),
    "action": Gio.SimpleAction(name="action"),
    "watched": Gio.SimpleAction(name="watched"),
    "store": Gio.ListStore.new(Gio.SimpleAction),
}
scope["watched"].connect("activate", lambda *_: None)
scope["store"].append(scope["action"])


def loop(statements, names):
    """Everything is bound to a local, the fastest form in Python."""
    body = "".join(f"        {statement}\n" for statement in statements)
    defined = dict(names)
    exec(f"def run(n, {', '.join(f'{name}={name}' for name in names)}):\n    for i in range(n):\n{body}", defined)
    return defined["run"]


def prepare_mixed(classes):
    gi.require_version("Gtk", "4.0")
    from gi.repository import Gtk

    objects = {name: getattr(Gtk, name)() for name in classes}
    calls = [f"{name}.{setter}({name}.{getter}())" for name, pairs in classes.items() for getter, setter in pairs]
    operations["mixed"] = loop(calls, objects)


def prepare_workload(request):
    import workloads

    name, expected = request
    run = getattr(workloads, name)()

    def workload(_):
        result = run()
        assert result == expected, f"{name} gave {result}, not {expected}"

    operations["workload"] = workload


operations = {
    name: loop([statement], scope)
    for name, statement in {
        "method": "cancellable.is_cancelled()",
        "string": "GLib.ascii_strup('hello world', -1)",
        "read": "action.props.enabled",
        "write": "action.props.enabled = not i & 1",
        "signal": "watched.activate(None)",
        "construct": "Gio.SimpleAction(name='action')",
        "known": "store.get_item(0)",
        "array": "GLib.shell_parse_argv('a b c d')",
    }.items()
}
operations["prepareMixed"] = prepare_mixed
operations["prepareWorkload"] = prepare_workload

for line in sys.stdin:
    name, argument, *batches = json.loads(line)
    start = time.perf_counter_ns()
    for _ in range(batches[0] if batches else 1):
        operations[name](argument)
    print(time.perf_counter_ns() - start, flush=True)
