"""Calls a function of the user's for each line of a stream: python-host.py FILE NAME."""

import functools
import importlib
import importlib.util
import inspect
import json
import os
import random
import sys
import traceback
from collections.abc import Mapping


def import_file(path):
    """Imports the file with its own folder and the current one on the path, and as part of any package around it."""
    folder, name = os.path.split(os.path.abspath(path))
    root, names = folder, [os.path.splitext(name)[0]]
    while os.path.exists(os.path.join(root, "__init__.py")):
        root, package = os.path.split(root)
        names.insert(0, package)
    sys.path[:1] = [folder, os.getcwd(), root]
    if len(names) > 1:
        package = os.path.join(root, names[0], "__init__.py")
        execute(names[0], package)
        return importlib.import_module(".".join(names))
    return execute(names[0], path)


def execute(name, path):
    spec = importlib.util.spec_from_file_location(name, os.path.abspath(path))
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def find_function(path, name):
    if not os.path.isfile(path):
        sys.exit(f"there is no file {path}; check the path")
    module = import_file(path)
    found = functools.reduce(lambda owner, key: getattr(owner, key, None), name.split("."), module)
    if not callable(found):
        own = [key for key, value in vars(module).items() if getattr(value, "__module__", None) == module.__name__]
        sys.exit(f"{path} has no function {name}. It has: {', '.join(own) or 'none'}")
    return found


def takes_seed(function):
    try:
        inspect.signature(function).bind("params", "seed")
    except TypeError:
        return False
    except ValueError:
        pass  # A compiled function may have no signature.
    return True


def seed_generators(seed):
    """A game that draws from the shared generators then repeats, with no code of its own for that."""
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)


def lines_for(returned):
    numbers = returned if isinstance(returned, Mapping) else {"result": returned}
    try:
        result = float(numbers["result"])
        measures = {"_".join(str(name).split()): float(value) for name, value in numbers.items() if name != "result"}
    except (KeyError, TypeError, ValueError):
        return [failure(f"the function returned {returned!r:.100}; return a number, or a dict of numbers with the key 'result'")]
    return [f"measure {name} {value!r}" for name, value in measures.items()] + [f"result {result!r}"]


def failure(reason):
    return f"result {json.dumps(reason)}"


def play(function, arguments):
    try:
        returned = function(*arguments)
        if inspect.iscoroutine(returned):
            returned = importlib.import_module("asyncio").run(returned)
        return lines_for(returned)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)[1:]
        where = f" ({os.path.basename(frames[-1].filename)}, line {frames[-1].lineno})" if frames else ""
        return [failure(f"the function raised {type(error).__name__}: {error!s:.300}{where}")]


def main(path, name):
    # The stream gets streams of its own, so that nothing which the user's code reads or prints can disturb it.
    requests, answers = os.fdopen(os.dup(0), encoding="utf-8"), os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.argv = [path]
    sys.dont_write_bytecode = True
    function = find_function(path, name)
    count = 2 if takes_seed(function) else 1
    for line in requests:
        game = json.loads(line)
        seed_generators(game["seed"])
        print(*play(function, [game["params"], game["seed"]][:count]), sep="\n", file=answers, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
