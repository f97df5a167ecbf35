"""The control of sweep.test.ts: takes the steps on its input in PyGObject, and prints those that log or leak there too."""
import gc
import importlib
import json
import os
import re
import sys
import tempfile
import warnings

import gi

name, version = sys.argv[1:]
gi.require_version(name, version)
namespace = importlib.import_module(f"gi.repository.{name}")
from gi.repository import GObject

if name == "Gst":
    namespace.init(None)
if name in ("Adw", "GtkSource"):
    namespace.init()

# PyGObject turns some of GLib's messages into warnings of Python's.
warnings.simplefilter("always")
warnings.simplefilter("ignore", DeprecationWarning)
log = tempfile.TemporaryFile()
os.dup2(log.fileno(), 2)


def take(step, instance):
    kind, member = re.match(r"\w+\.\w+([:.])([\w-]+)", step).groups()
    if kind == ".":
        getattr(instance, member)()
        return
    value = GObject.Object.get_property(instance, member)
    flags = instance.find_property(member).flags
    if flags & GObject.ParamFlags.WRITABLE and not flags & GObject.ParamFlags.CONSTRUCT_ONLY:
        # PyGObject reads an unset list of strings as an empty one.
        GObject.Object.set_property(instance, member, None if value == [] else value)


for label, steps in json.load(sys.stdin).items():
    for step in steps:
        before = os.fstat(2).st_size
        try:
            if step.startswith("new "):
                instance = GObject.new(getattr(namespace, label.split(".")[1]))
            else:
                take(step, instance)
        except Exception as error:
            print(json.dumps(["threw", step, str(error)]))
        if os.fstat(2).st_size > before:
            print(json.dumps(["logged", step]), flush=True)
    weak = instance.weak_ref()
    # It is kept if it has met the faults that the bridge corrects.
    if name == "Adw":
        instance._ref()
        continue
    del instance
    gc.collect()
    if weak():
        print(json.dumps(["leaked", label]), flush=True)
sys.stdout.flush()
os._exit(0)
