"""Lists each goal of an Agda file with its context, over Lacuna's JSON-RPC protocol.

Usage: python3 goals.py FILE [OPTION...]   with `lacuna` on the PATH.
"""
import itertools
import json
import subprocess
import sys

file, *options = sys.argv[1:]
ids = itertools.count()

with subprocess.Popen(
    ["lacuna", *options, "--rpc"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
) as server:

    def request(method, **params):
        message = {"jsonrpc": "2.0", "id": next(ids), "method": method, "params": params}
        print(json.dumps(message), file=server.stdin, flush=True)
        reply = json.loads(server.stdout.readline())
        if "error" in reply:
            sys.exit(reply["error"]["message"])
        return reply["result"]

    state = request("load", file=file)
    for problem in state["diagnostics"]:
        print(f"line {problem['range']['start']['line']}: {problem['message']}")
    for goal in state["goals"]:
        print(f"line {goal['range']['start']['line']}: ?{goal['id']} : {goal['type']}")
        for entry in request("goal-type", goal=goal["id"])["context"]:
            print(f"    {entry['name']} : {entry['type']}")
